/* Jobs: the threads of one command, and a count that tells when none of them can ever run again.
 *
 * A job's activity is the number of its threads that are not in an endless wait, plus its armed
 * timers. A waker adds to it before it can go to sleep itself, so zero means ended or deadlocked.
 * The kernel's own threads have the job NULL, for which nothing is counted.
 */
#pragma once

#include "common/abi.h"
#include <stdbool.h>

enum { JOB_LIMIT = 64 };

struct job {
    _Alignas(64) int activity;
    int id;
    int threads;
    bool is_shell;  /* it starts other jobs and waits for them, so it is never called deadlocked */
    bool has_cycle; /* some of its threads wait in a ring for each other's mutexes */
    bool suspect;   /* the supervisor should look at it */
};

extern struct job jobs[JOB_LIMIT];

/* The job that the machine was started for. */
#define FIRST_JOB (&jobs[0])

void job_activity_begins(struct job *job);
void job_activity_ends(struct job *job);
void job_add_thread(struct job *job);
void job_remove_thread(struct job *job);

/* Has the supervisor look at a job. It may be called with any lock held but the timers'. */
void job_suspect(struct job *job);
extern void (*job_suspect_handler)(void); /* wakes the supervisor */

/* Whether the caller is the kernel's or the shell's, for whom the last of everything is kept. */
bool job_may_use_reserve(void);

/* The job with that id, or else a new one; NULL if the table is full. Needs process_lock. */
struct job *job_find_or_make(int id);

/* For a job that is stuck: ends one of its waits that have WAIT_UNTIL_STUCK. False if none. */
bool job_end_last_resort_wait(const struct job *job);
