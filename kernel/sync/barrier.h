/* The barrier: threads wait until a given number have arrived, and then all go on. It is ready
 * for the next round at once. A waiter that times out or is killed has not arrived. */
#pragma once

#include "sched/wait_queue.h"

struct barrier {
    struct spinlock lock; /* guards the queue */
    int parties;
    struct wait_queue waiters;
};

void barrier_init(struct barrier *barrier, const char *name, int parties);

/* May sleep. `*was_last` is true for one thread in each round; the pointer may be NULL. */
enum wait_result barrier_wait(struct barrier *barrier, bool *was_last, struct wait_limit limit);
