/* The wait queue: the one way that a thread sleeps.
 *
 * A queue has no lock of its own. It is guarded by the spinlock of the object that it is part of,
 * which the caller of every function here must hold unless the comment says otherwise. Waiters
 * are served by priority, and then first come, first served.
 */
#pragma once

#include "sched/thread.h"

/* What the queues of one kind of object have in common. */
struct wait_kind {
    const char *name;
    const char *holder_phrase; /* for reports: "held by" */

    /* Called, with the guard held, in the same step in which a waiter gives up. May be NULL. */
    void (*waiter_left)(struct wait_queue *queue, struct thread *waiter);
};

/* `holder` points at the id of the thread that waiters are waiting for, or is NULL. */
void wait_queue_init(struct wait_queue *queue, const struct wait_kind *kind, const char *name,
                     const int *holder);

/* Joins the queue, releases `guard` and sleeps, as one step. Holds `guard` again on return. The
 * result is WAIT_OK exactly if a waker chose this thread, who can read `request` until then. */
enum wait_result wait_queue_sleep_for(struct wait_queue *queue, struct spinlock *guard,
                                      void *request, struct wait_limit limit);

static inline enum wait_result wait_queue_sleep(struct wait_queue *queue, struct spinlock *guard,
                                                struct wait_limit limit)
{
    return wait_queue_sleep_for(queue, guard, NULL, limit);
}

static inline bool wait_queue_is_empty(const struct wait_queue *queue)
{
    return queue->length == 0;
}

/* The waiters in the order of service. The body of the loop may wake the one that it visits. */
struct list *wait_queue_in_order(struct wait_queue *queue);
#define wait_queue_for_each(waiter, queue)                                                         \
    list_for_each (waiter, wait_queue_in_order(queue), struct thread, wait.link)

/* The waiter to serve next, or NULL. */
struct thread *wait_queue_first(struct wait_queue *queue);

void wait_queue_wake(struct wait_queue *queue, struct thread *waiter);
bool wait_queue_wake_one(struct wait_queue *queue); /* false if there was none */
void wait_queue_wake_all(struct wait_queue *queue);

/* Call these two without any queue's guard. */

/* Ends the thread's wait, if it is in one that its `stops` may end. */
void wait_interrupt(struct thread *thread);

/* Tells the queues that a waiter's priority has changed. */
void wait_priority_changed(const struct thread *thread);
