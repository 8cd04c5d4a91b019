/* Threads: what the scheduler runs. A program's threads are kernel threads that go to user mode. */
#pragma once

#include "arch/atomic.h"
#include "arch/context.h"
#include "sched/timer.h"
#include "sched/wait_limit.h"
#include "spin/spinlock.h"

enum {
    PRIORITY_IDLE = -1,
    PRIORITY_KERNEL = PRIORITY_MAX + 1, /* above every program, so that Ctrl-C always works */
    EVERY_CPU = (1 << CPU_LIMIT) - 1,
};

/* See wait_queue.h. */
struct wait_queue {
    struct list waiters;
    int length;
    unsigned sorted_at;
    uint64_t arrivals;
    unsigned wakes; /* how many it has woken */
    int last_woken; /* a thread id, or 0 */
    const struct wait_kind *kind;
    const char *name;
    const int *holder;
};

/* A thread's place in a wait queue; guarded by that queue's guard. */
struct wait {
    struct wait_queue *queue; /* NULL once the wait has ended */
    struct spinlock *guard;
    struct list_link link;
    uint64_t arrival;
    void *request;
    struct wait_limit limit;
    /* Where waiters in one queue want different things, each sets this while it waits. For reports,
     * it writes what the request is for, and returns the id of the thread that has that, or 0. */
    int (*describe)(const void *request, char *text, size_t size);
    bool endless; /* only another thread of the job can end it */
    enum wait_result result;
    struct timer timer;
    struct spinlock pin;
};

struct thread {
    int id;
    int pid; /* of its process; 0 for one of the kernel's own threads */
    char name[32];
    void (*function)(void *argument);
    void *argument;
    int references;
    struct job *job;
    struct context context;
    uint64_t *page_root; /* its program's page tables, or NULL if any will do */

    /* Guarded by the lock of `run_queue`. */
    struct run_queue *run_queue; /* of the CPU where it runs, is ready, or last ran */
    enum thread_state state;
    bool queued;
    struct list_link ready_link;
    int priority; /* with donations */
    uint32_t affinity;
    int policy; /* SCHED_FIFO keeps the CPU when its time slice ends */
    uint64_t cpu_time, sleeps, switches;

    /* Guarded by the donation lock. */
    int base_priority;
    struct donation *donating_to;
    struct list_link donor_link;
    struct list donations; /* one for each mutex that it holds and others wait for */

    struct wait wait;
    unsigned stops; /* wait flags that thread_stop has raised */

    struct spinlock lock; /* guards the next two */
    bool ended;
    struct wait_queue joiners;

    /* Changed only by the thread itself. */
    int preemption_depth;
    struct held_locks mutexes;

    /* The layers above keep what they need behind these. Each may be NULL. */
    union {
        struct user_thread *user; /* a program's thread has one, which is freed with the thread */
        const void *process;      /* its name in labs of format 1, which compare it with NULL */
    };
    struct actor *actor; /* the checker's */
};

/* A thread that will call function(argument) once it is started; NULL if there is no room. It has
 * the caller's job, base priority and affinity. The caller holds one reference to it. */
struct thread *thread_create(const char *name, void (*function)(void *), void *argument);
void thread_start(struct thread *thread);

/* Both of those, with a panic if there is no room. */
struct thread *thread_spawn(const char *name, void (*function)(void *), void *argument);

/* Frees a thread that was never started. */
void thread_discard(struct thread *thread);

_Noreturn void thread_exit(void);

/* Sleeps until the thread has ended. thread_join then drops the caller's reference. */
enum wait_result thread_await(struct thread *thread, struct wait_limit limit);
void thread_join(struct thread *thread);
void thread_release(struct thread *thread);

/* Sleeps until the limit ends the wait. */
enum wait_result thread_sleep(struct wait_limit limit);

/* Ends the thread's present and future waits that have `flag`; to kill, that is WAIT_KILLABLE. A
 * kernel thread then ends itself; a program's is ended on its way back to user mode. */
void thread_stop(struct thread *thread, enum wait_flag flag);

static inline bool thread_is_killed(const struct thread *thread)
{
    return (atomic_load(&thread->stops) & WAIT_KILLABLE) != 0;
}

/* Called by the scheduler: the start of a new thread, and the end of one that is off its stack. */
_Noreturn void thread_begin(void);
void thread_bury(struct thread *thread);
