/* Watches over the jobs. */
#include "proc/supervisor.h"
#include "arch/smp.h"
#include "debug/report.h"
#include "debug/wait_graph.h"
#include "dev/archive.h"
#include "dev/clock.h"
#include "dev/power.h"
#include "proc/pipe.h"
#include "proc/user_thread.h"
#include "sched/thread_table.h"
#include "sync/atomic.h"
#include "sync/event_flags.h"
#include <errno.h>
#include <signal.h>
#include <string.h>

/* How long the first process's children may run on after it has ended. */
#define GRACE_PERIOD (2 * SECOND)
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

static void require_started(long result, const char *program)
{
    if (result >= 0)
        return;
    report_line("Cannot start %s: %s.", program,
                result == -ENOENT    ? "there is no such program"
                : result == -ENOEXEC ? "it is not a sound static x86-64 ELF file"
                : result == -E2BIG   ? "its arguments are too long"
                                     : "there is too little memory");
    power_finish("error", 0);
}

void supervisor_load_program(struct image *image)
{
    char program[PROGRAM_NAME_SIZE] = "init";
    struct member arguments = {.data = "init", .size = sizeof "init"};
    if (setting_text("program", program, sizeof program))
        archive_find("", "arguments", &arguments);
    require_started(image_load(image, program), program);
    require_started(image_add_arguments(image, arguments.data, arguments.size), program);
}

void supervisor_start_program(struct image *image)
{
    require_started(user_thread_start_first(image), image->program);
}

static _Noreturn void finish(int status)
{
    if (status & 0x7f)
        power_finish("signal", status & 0x7f);
    power_finish("exit", status >> 8);
}

/* Some waits are meant to end when all else has stopped. Ends one of those, if there is one. */
static bool end_last_resort_wait(const struct job *job)
{
    int id = 0;
    const struct thread *thread;
    spinlock_acquire(&thread_table_lock);
    for (int slot = 0; id == 0 && (thread = thread_table_next(&slot)) != NULL;) {
        if (thread->job == job && thread->wait.queue != NULL &&
            (thread->wait.limit.flags & WAIT_UNTIL_STUCK))
            id = thread->id;
    }
    spinlock_release(&thread_table_lock);

    struct thread *found = thread_find(id);
    if (found != NULL) {
        thread_stop(found, WAIT_UNTIL_STUCK);
        thread_release(found);
    }
    return id != 0;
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

/* While the shell builds a pipeline, its first command may wait for one that is yet to join. */
static bool shell_holds_awaited_pipe(void)
{
    bool found = false;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link)
        found |= process->job_id == FIRST_JOB->id && has_awaited_pipe(process);
    mutex_release(&process_lock);
    return found;
}

static bool report_deadlock(struct job *job)
{
    report_begin();
    smp_stop_others(false);
    bool deadlocked = job->threads > 0 && (job->activity == 0 || job->has_cycle);
    if (deadlocked)
        wait_graph_report_deadlock(job);
    job->has_cycle = false;
    smp_resume_others();
    report_end();
    return deadlocked;
}

/* Returns false if it is too early to tell what has become of the job. */
static bool examine(struct job *job)
{
    bool stuck = atomic_load(&job->activity) == 0;
    int status = atomic_load(&first_status);
    if (job == FIRST_JOB && status != STILL_RUNNING && (stuck || (status & 0x7f)))
        finish(status);
    if (job->is_shell || atomic_load(&job->threads) == 0 ||
        !(stuck || atomic_load(&job->has_cycle)))
        return true;
    if (!job->has_cycle && end_last_resort_wait(job))
        return true;
    if (!job->has_cycle && job != FIRST_JOB && shell_holds_awaited_pipe())
        return false;

    if (report_deadlock(job)) {
        if (job == FIRST_JOB)
            power_finish("deadlock", 0);
        process_kill(-job->id, SIGKILL);
    }
    return true;
}

void supervisor_run(void)
{
    uint64_t grace_ends = DEADLINE_NEVER;
    (void)atomic_exchange(&on_duty, true);
    for (;;) {
        uint64_t next_look = DEADLINE_NEVER;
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
