/* The deadlock detector: makes sure that a job which seems stuck really is, and then ends it. */
#include "base/hooks.h"
#include "base/other_cpus.h"
#include "base/power.h"
#include "base/report.h"
#include "debug/wait_graph.h"
#include "proc/extension.h"
#include "proc/pipe.h"
#include "proc/process.h"
#include "sched/thread_table.h"
#include <signal.h>

enum diagnosis { HEALTHY, TOO_EARLY, DEADLOCKED };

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

static bool has_ring(const struct job *job)
{
    const struct thread *thread;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        if (thread->job == job && donation_is_in_ring(thread))
            return true;
    }
    return false;
}

static enum diagnosis report_if_deadlocked(struct job *job)
{
    report_begin();
    smp_stop_others(false);
    enum diagnosis diagnosis = HEALTHY;
    /* A signal or a kill may have broken the ring since. */
    if (job->threads > 0 && (job->activity == 0 || (job->has_cycle && has_ring(job))))
        diagnosis = is_falling_asleep(job) ? TOO_EARLY : DEADLOCKED;
    if (diagnosis == DEADLOCKED)
        wait_graph_report_deadlock(job);
    if (diagnosis != TOO_EARLY)
        job->has_cycle = false;
    smp_resume_others();
    report_end();
    return diagnosis;
}

void deadlock_detect(struct job *job, bool *is_too_early)
{
    bool may_grow = !job->has_cycle && job != FIRST_JOB && shell_holds_awaited_pipe();
    enum diagnosis diagnosis = may_grow ? TOO_EARLY : report_if_deadlocked(job);
    *is_too_early = diagnosis == TOO_EARLY;
    if (diagnosis != DEADLOCKED)
        return;
    if (job == FIRST_JOB) {
        extensions_end_run();
        power_finish("deadlock", 0);
    }
    process_kill(-job->id, SIGKILL);
}
