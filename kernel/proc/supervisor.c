/* Watches over the jobs. */
#include "proc/supervisor.h"
#include "base/clock.h"
#include "base/hooks.h"
#include "base/power.h"
#include "base/report.h"
#include "proc/extension.h"
#include "proc/process.h"
#include "sync/event_flags.h"
#include <signal.h>

#define SECOND_LOOK (100 * MILLISECOND)

enum { STILL_RUNNING = -1 };
enum { RUNG = 1 };

static struct event_flags work;
static struct timer doorbell; /* a wake-up needs locks that the caller may hold; a timer does not */
static bool on_duty;          /* never, under the checker */
static int first_status = STILL_RUNNING;

static void ring(struct timer *timer)
{
    (void)timer;
    event_flags_change(&work, RUNG, 0);
}

void supervisor_init(void)
{
    event_flags_init(&work, "a job to look at", 0);
    timer_init(&doorbell, ring);
    job_suspect_handler = supervisor_wake_soon;
}

void supervisor_wake_soon(void)
{
    if (atomic_load(&on_duty))
        timer_start(&doorbell, DEADLINE_NOW);
}

void supervisor_note_end(int status)
{
    atomic_store(&first_status, status);
    job_suspect(FIRST_JOB);
}

void supervisor_end_run(int status)
{
    extensions_end_run();
    if (SIGNAL_IN(status) != 0)
        power_finish("signal", SIGNAL_IN(status));
    power_finish("exit", EXIT_CODE_IN(status));
}

/* After a signal that was sent, the other processes may have handlers to run. */
static bool is_failure(int status)
{
    int signal = SIGNAL_IN(status);
    return signal == SIGABRT || signal == SIGSEGV || signal == SIGBUS || signal == SIGFPE ||
           signal == SIGILL || signal == SIGKILL;
}

/* Returns false if it is too early to tell what has become of the job. */
static bool examine(struct job *job)
{
    bool stuck = atomic_load(&job->activity) == 0, has_cycle = atomic_load(&job->has_cycle);
    int status = atomic_load(&first_status);
    bool awaits_jobs = job->is_shell && atomic_load(&job->threads) > 0;
    if (job == FIRST_JOB && status != STILL_RUNNING &&
        ((stuck && !awaits_jobs) || is_failure(status)))
        supervisor_end_run(status);
    if (job->is_shell || atomic_load(&job->threads) == 0)
        return true;
    bool is_too_early = false;
    if (has_cycle || (stuck && !job_end_last_resort_wait(job)))
        deadlock_detect(job, &is_too_early);
    return !is_too_early;
}

void supervisor_run(void)
{
    uint64_t grace_ends = DEADLINE_NEVER;
    (void)atomic_exchange(&on_duty, true);
    for (;;) {
        uint64_t next_look = DEADLINE_NEVER;
        host_serve_requests();
        for (struct job *job = jobs; job < jobs + JOB_LIMIT; job++) {
            if (atomic_exchange(&job->suspect, false) && !examine(job)) {
                atomic_store(&job->suspect, true);
                next_look = clock_now() + SECOND_LOOK;
            }
        }
        if (atomic_load(&first_status) != STILL_RUNNING) {
            grace_ends = supervisor_grace_ends();
            next_look = clock_now() + SECOND_LOOK;
        }
        if (clock_now() >= grace_ends) {
            report_line("The program has ended; the processes that it left running are stopped.");
            supervisor_end_run(first_status);
        }
        unsigned seen;
        event_flags_wait(&work, RUNG, EVENT_FLAGS_CONSUME, &seen,
                         WAIT_UNTIL(next_look < grace_ends ? next_look : grace_ends));
    }
}
