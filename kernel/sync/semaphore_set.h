/* The semaphore set: several counts, taken all at once or not at all.
 *
 * A waiter holds nothing while it waits, so it cannot deadlock with another over the members.
 * Waiters are considered in the queue's order, but one that asks for more can be passed for ever.
 * With every threshold and amount 1, it is the AND semaphore.
 */
#pragma once

#include "sched/wait_queue.h"

struct semaphore_set {
    struct spinlock lock; /* guards the rest */
    int size;
    int values[SEMAPHORE_SET_LIMIT];
    struct wait_queue waiters;
};

/* Every member starts at 0. */
void semaphore_set_init(struct semaphore_set *set, const char *name, int size);

/* May sleep. Each member may be named once. */
enum wait_result semaphore_set_wait(struct semaphore_set *set,
                                    const struct semaphore_request *requests, int count,
                                    struct wait_limit limit);

/* These never sleep. The signal is false, and does nothing, if a value would overflow. */
bool semaphore_set_signal(struct semaphore_set *set, const struct semaphore_request *requests,
                          int count);
void semaphore_set_fill(struct semaphore_set *set, const int *values);
int semaphore_set_value(struct semaphore_set *set, int member);
