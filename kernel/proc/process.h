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
    int forks;    /* how many of its threads are copying its memory */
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
    int group;         /* its process group, which starts as the whole job */
    int interruptions; /* how often Ctrl-C has come */
    struct list threads;
    int thread_count;
    uint64_t cpu_time; /* of threads that have ended */
    uint64_t children_cpu_time;
    enum { PROCESS_ALIVE, PROCESS_ENDING, PROCESS_ZOMBIE } state;
    int status; /* as wait gives it */
    int news;   /* likewise: that it has stopped or continued, until wait has told so; or 0 */
    struct condvar changed; /* a child has a new status, or a thread has left */
};

/* What a program's thread has besides its struct thread. */
struct user_thread {
    struct thread *thread;
    struct list_link link; /* in its process's `threads` */
    struct process *process;
    struct address_space
        *space; /* NULL once the thread is leaving: the process may then be freed */
    user_address routine;
    bool is_named; /* by the program; until then, reports call it after `routine` */

    /* For ipc/. */
    struct object_use {
        user_address address;
        struct kernel_object *object;
        unsigned wakes_before; /* the count of the object's queue, when it was opened */
        bool was_woken;        /* from that queue */
    } use;                     /* the program's object that its system call is working on */
    bool may_own_mutex;        /* a kernel object may name it as the owner */
    bool departed;             /* it has given up its mutexes for good */

    struct thread_signals *signals; /* for unix/ */
};

/* Guards the tree of processes, and which threads each has. */
extern struct mutex process_lock;
extern struct list all_processes;

/* These two give NULL for one of the kernel's own threads. */
static inline struct process *process_current(void)
{
    return thread_current()->user != NULL ? thread_current()->user->process : NULL;
}

static inline struct address_space *thread_space(const struct thread *thread)
{
    return thread->user != NULL ? atomic_load(&thread->user->space) : NULL;
}

static inline struct thread *thread_linked_by(struct list_link *link)
{
    return link != NULL ? container_of(link, struct user_thread, link)->thread : NULL;
}

/* Needs process_lock. */
#define process_for_each_thread(each, process)                                                     \
    for (struct thread *each = thread_linked_by((process)->threads.first); each != NULL;           \
         each = thread_linked_by(each->user->link.next))

/* Wait statuses. */
#define EXITED_WITH(code) (((code)&0xff) << 8)
#define KILLED_BY(signal) (signal)
#define STOPPED_BY(signal) ((signal) << 8 | 0x7f)
#define CONTINUED 0xffff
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

/* The same, but a process may catch or ignore the signal. */
long process_signal(int pid, int signal);

/* Ctrl-C. It ends the job, unless a process of it is ready for SIGINT: then each gets that signal.
 * The third time, it ends the job whatever they do. */
enum { INTERRUPTION_LIMIT = 3 };
void process_interrupt_job(int id);
void process_quit_job(int id); /* Ctrl-\ */

/* These need process_lock. A job's first process counts even before it has entered the job. */
bool process_is_named_by(const struct process *process, int pid);
/* Here a negative pid names a process group, or a job other than the caller's. */
bool process_is_addressed_by(const struct process *process, int pid);

/* So do these. The first gives NULL if the process has no such thread. */
struct thread *process_thread(const struct process *process, int id);
uint64_t process_cpu_time(const struct process *process);

/* `options` may have WUNTRACED and WCONTINUED. */
long process_wait_for_change(int pid, int *status, int options, struct wait_limit limit);

static inline long process_wait(int pid, int *status, struct wait_limit limit)
{
    return process_wait_for_change(pid, status, 0, limit);
}

/* A living process with a reference for the caller, or NULL. */
struct process *process_find(int pid);
void process_release(struct process *process);

/* Called by the last thread, once it has closed and freed everything. */
void process_become_zombie(struct process *process);

/* As SYS_job_enter. */
long process_enter_job(int id);
