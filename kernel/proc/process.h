/* Processes: threads that share an address space and descriptors, in a tree of parents.
 * All of these may sleep, and those that return `long` give a negated errno on failure. */
#pragma once

#include "proc/file.h"
#include "proc/image.h"
#include "sched/job.h"
#include "sync/condvar.h"
#include "sync/mailbox.h"

struct process {
    int pid;
    int references;
    struct descriptors descriptors;
    struct mailbox mailbox;
    int warnings; /* how many it has been given, or its parent had before the fork */

    /* What the extensions keep for it. */
    struct process_files *files;
    struct process_signals *signals;

    /* Guarded by process_lock. */
    char program[PROGRAM_NAME_SIZE];
    struct list_link link; /* in all_processes */
    struct process *parent;
    int parent_pid;
    int job_id;
    struct list threads;
    int thread_count;
    uint64_t cpu_time; /* of threads that have ended */
    enum { PROCESS_ALIVE, PROCESS_ENDING, PROCESS_ZOMBIE } state;
    uint64_t ignored;       /* bit N - 1 for signal N */
    int status;             /* as wait gives it */
    struct condvar changed; /* a child has become a zombie, or a thread has left */
};

/* Guards the tree of processes, and which threads each has. */
extern struct mutex process_lock;
extern struct list all_processes;

static inline struct process *process_current(void)
{
    return thread_current()->process;
}

/* Wait statuses. */
#define EXITED_WITH(code) (((code)&0xff) << 8)
#define KILLED_BY(signal) (signal)
#define EXIT_CODE_IN(status) ((status) >> 8)
#define SIGNAL_IN(status) ((status)&0x7f) /* 0 after an exit */

void process_init(void);
int process_count(void);

/* Makes a process whose first thread is `thread`, which is not yet started. On success the process
 * owns `space`. It is the caller's child, if the caller has a process. */
long process_create(struct thread *thread, struct address_space *space, const char *program);

/* Tells every thread of a process to end. False if it was ending already. */
bool process_end(struct process *process, int status);

/* A negative pid names a job. Signal 0 only tests that the target exists. */
long process_kill(int pid, int signal);

/* The same, but spares a process that ignores the signal. */
long process_signal(int pid, int signal);

/* For the caller's process, as SYS_signal_ignore. */
bool process_ignore(int signal, int ignore);

/* These two need process_lock. A job's first process counts even before it has entered the job. */
bool process_ignores(const struct process *process, int signal);
bool process_is_named_by(const struct process *process, int pid);

long process_wait(int pid, int *status, struct wait_limit limit);

/* A living process with a reference for the caller, or NULL. */
struct process *process_find(int pid);
void process_release(struct process *process);

/* Called by the last thread, once it has closed and freed everything. */
void process_become_zombie(struct process *process);

/* As SYS_job_enter. */
long process_enter_job(int id);
