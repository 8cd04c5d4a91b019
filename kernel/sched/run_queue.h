/* The run queues: one for each CPU, and the rules for moving ready threads between them.
 *
 * The aim: no ready thread waits while a lower one runs on a CPU that it may use. No CPU holds two
 * queues' locks, so each decides on a view that may be stale, and makes up for that by calling
 * run_queue_balance after every change. Interrupts must be disabled for all of these.
 */
#pragma once

#include "sched/thread.h"

struct run_queue {
    _Alignas(64) struct spinlock lock; /* guards changes to the rest; others may peek */
    struct list ready;                 /* by priority, and then by arrival */
    int length;
    int first_priority; /* of the first ready thread, or PRIORITY_IDLE */
    int running_priority;

    bool must_reschedule;
    bool polling; /* the CPU is idle and watches must_reschedule, so it needs no interrupt */

    /* The CPU's own. */
    bool slice_over;
    struct thread *idle;
    struct thread *previous; /* the thread just switched from */
    uint64_t switched_at;
};

extern struct run_queue run_queues[CPU_LIMIT];

static inline struct run_queue *this_run_queue(void)
{
    return &run_queues[this_cpu()->number];
}

static inline int run_queue_cpu(const struct run_queue *queue)
{
    return (int)(queue - run_queues);
}

static inline bool run_queue_suits(const struct run_queue *queue, const struct thread *thread)
{
    return (thread->affinity >> run_queue_cpu(queue)) & 1;
}

/* Locks and returns the queue that guards the thread's scheduling fields. */
struct run_queue *run_queue_lock_of(const struct thread *thread);

/* These two need the queue's lock. A preempted thread goes `ahead` of its equals. */
void run_queue_add(struct run_queue *queue, struct thread *thread, bool ahead);
void run_queue_remove(struct run_queue *queue, struct thread *thread);

/* Queues a ready thread on the best CPU for it. Its queue is locked before, and none after. */
void run_queue_place(struct thread *thread);

/* Takes a thread from another CPU, if this one should run it. With `share`, it also takes an equal
 * from a longer queue. */
void run_queue_pull(struct run_queue *queue, bool share);

/* Moves a ready thread ahead of its equals in `queue`, if it has that priority and may run there.
 */
bool run_queue_bring_to_front(struct run_queue *queue, struct thread *thread, int priority);

/* Makes the queue's CPU reschedule as soon as it can. */
void run_queue_kick(struct run_queue *queue);

/* Kicks the CPUs that should be running something else. */
void run_queue_balance(void);
