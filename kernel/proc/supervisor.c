/* Watches over the jobs. */
#include "proc/supervisor.h"
#include "arch/smp.h"
#include "debug/report.h"
#include "debug/wait_graph.h"
#include "dev/clock.h"
#include "dev/host.h"
#include "dev/power.h"
#include "proc/extension.h"
#include "proc/pipe.h"
#include "proc/process.h"
#include "sched/thread_table.h"
#include "sync/atomic.h"
#include "sync/event_flags.h"
#include <signal.h>

/* How long the first process's children may run on after it has ended. */
#define GRACE_PERIOD (2 * SECOND)
#define SECOND_LOOK (100 * MILLISECOND)

enum { STILL_RUNNING = -1 };
enum { RUNG = 1 };
enum diagnosis { HEALTHY, TOO_EARLY, DEADLOCKED };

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

static _Noreturn void finish(int status)
{
    extensions_end_run();
    if (SIGNAL_IN(status) != 0)
        power_finish("signal", SIGNAL_IN(status));
    power_finish("exit", EXIT_CODE_IN(status));
}

static bool has_awaited_pipe(struct process *process)
{
    bool found = false;
    spinlock_acquire(&process->descriptors.lock);
    for (int i = 0; i < DESCRIPTOR_LIMIT; i++) {
        const struct file *file = process->descriptors.files[i];
        found |= file != NULL && file->kind == FILE_PIPE && pipe_has_waiters(file->pipe);
    }
    spinlock_release(&process->descriptors.lock);
    return found;
}

/* Where a shell adds commands to a job one by one, the first may wait for one yet to join. */
static bool shell_holds_awaited_pipe(void)
{
    bool found = false;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link)
        found |= process->job_id == FIRST_JOB->id && has_awaited_pipe(process);
    mutex_release(&process_lock);
    return found;
}

/* A thread closes a ring, or stops counting as active, just before it sleeps. Until it has left its
 * CPU, a report or a trace could miss its wait. */
static bool is_falling_asleep(const struct job *job)
{
    for_each_cpu (cpu) {
        const struct thread *thread = cpu->thread;
        if (thread->job == job && (thread->donating_to != NULL || thread->wait.queue != NULL))
            return true;
    }
    return false;
}

static enum diagnosis report_if_deadlocked(struct job *job)
{
    report_begin();
    smp_stop_others(false);
    enum diagnosis diagnosis = HEALTHY;
    const struct thread *closer = job->has_cycle ? thread_lookup(job->cycle_closer) : NULL;
    /* A signal or a kill may have broken the ring since. */
    if (job->threads > 0 && (job->activity == 0 || (closer != NULL && donation_is_in_ring(closer))))
        diagnosis = is_falling_asleep(job) ? TOO_EARLY : DEADLOCKED;
    if (diagnosis == DEADLOCKED)
        wait_graph_report_deadlock(job);
    if (diagnosis != TOO_EARLY)
        job->has_cycle = false;
    smp_resume_others();
    report_end();
    return diagnosis;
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
    bool stuck = atomic_load(&job->activity) == 0;
    int status = atomic_load(&first_status);
    if (job == FIRST_JOB && status != STILL_RUNNING && (stuck || is_failure(status)))
        finish(status);
    if (job->is_shell || atomic_load(&job->threads) == 0 ||
        !(stuck || atomic_load(&job->has_cycle)))
        return true;
    if (!job->has_cycle && job_end_last_resort_wait(job))
        return true;
    if (!job->has_cycle && job != FIRST_JOB && shell_holds_awaited_pipe())
        return false;

    enum diagnosis diagnosis = report_if_deadlocked(job);
    if (diagnosis == DEADLOCKED) {
        if (job == FIRST_JOB) {
            extensions_end_run();
            power_finish("deadlock", 0);
        }
        process_kill(-job->id, SIGKILL);
    }
    return diagnosis != TOO_EARLY;
}

static void answer_host(const char *record)
{
    report_begin();
    report_record("%s", record);
    report_end();
}

static void serve_host(void)
{
    for (int count = host_take_requests(HOST_INTERRUPTS); count > 0; count--) {
        if (process_count() == 0) /* a kernel test */
            finish(KILLED_BY(SIGINT));
        process_interrupt_job(FIRST_JOB->id);
        answer_host("interrupted");
    }
    if (host_take_requests(HOST_ENDS_RUN) > 0) {
        extensions_end_run();
        answer_host("ended");
    }
}

void supervisor_run(void)
{
    uint64_t grace_ends = DEADLINE_NEVER;
    (void)atomic_exchange(&on_duty, true);
    for (;;) {
        uint64_t next_look = DEADLINE_NEVER;
        serve_host();
        for (struct job *job = jobs; job < jobs + JOB_LIMIT; job++) {
            if (atomic_exchange(&job->suspect, false) && !examine(job)) {
                atomic_store(&job->suspect, true);
                next_look = clock_now() + SECOND_LOOK;
            }
        }
        if (atomic_load(&first_status) != STILL_RUNNING && grace_ends == DEADLINE_NEVER)
            grace_ends = clock_now() + GRACE_PERIOD;
        if (clock_now() >= grace_ends) {
            report_line("The program has ended; the processes that it left running are stopped.");
            finish(first_status);
        }
        unsigned seen;
        event_flags_wait(&work, RUNG, EVENT_FLAGS_CONSUME, &seen,
                         WAIT_UNTIL(next_look < grace_ends ? next_look : grace_ends));
    }
}
