/* The table of jobs, and the count of each one's activity. */
#include "sched/job.h"
#include "arch/atomic.h"
#include "sched/thread_table.h"

struct job jobs[JOB_LIMIT];
void (*job_suspect_handler)(void);

void job_activity_begins(struct job *job)
{
    if (job != NULL)
        atomic_fetch_and_add(&job->activity, 1);
}

void job_activity_ends(struct job *job)
{
    if (job != NULL && atomic_fetch_and_add(&job->activity, -1) == 1)
        job_suspect(job);
}

void job_add_thread(struct job *job)
{
    job_activity_begins(job);
    if (job != NULL)
        atomic_fetch_and_add(&job->threads, 1);
}

void job_remove_thread(struct job *job)
{
    if (job != NULL)
        atomic_fetch_and_add(&job->threads, -1);
    job_activity_ends(job);
}

void job_suspect(struct job *job)
{
    if (job != NULL) {
        atomic_store(&job->suspect, true);
        job_suspect_handler();
    }
}

bool job_may_use_reserve(void)
{
    const struct job *job = thread_current()->job;
    return job == NULL || job->is_shell;
}

struct job *job_find_or_make(int id)
{
    struct job *unused = NULL;
    for (struct job *job = FIRST_JOB + 1; job < jobs + JOB_LIMIT; job++) {
        if (atomic_load(&job->threads) > 0 && job->id == id)
            return job;
        if (atomic_load(&job->threads) == 0 && atomic_load(&job->activity) == 0)
            unused = job;
    }
    if (unused != NULL)
        *unused = (struct job){.id = id};
    return unused;
}

bool job_end_last_resort_wait(const struct job *job)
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
