/* Counts each job's activity. */
#include "sched/job.h"
#include "proc/supervisor.h"
#include "sync/atomic.h"

struct job jobs[JOB_LIMIT];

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
        supervisor_wake_soon();
    }
}
