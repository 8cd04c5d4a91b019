/* The semaphore: a count of permits, and a queue of threads asleep until there is one.
 *
 * A signal hands its permit straight to the first waiter, so no newcomer can take it. A waiter
 * that times out or is killed takes no permit.
 */
#pragma once

#include "sched/wait_queue.h"

struct semaphore {
    struct spinlock lock; /* guards the rest */
    int value;            /* permits; below zero, the number of waiters */
    int maximum;
    int last_taker; /* a thread id, for reports */
    struct wait_queue waiters;
};

void semaphore_init(struct semaphore *semaphore, const char *name, int value);

/* A binary semaphore's value never rises above 1. */
void semaphore_init_binary(struct semaphore *semaphore, const char *name, int value);

/* P. May sleep; a handler may call it only with NO_WAIT. */
enum wait_result semaphore_wait(struct semaphore *semaphore, struct wait_limit limit);

/* V. Never sleeps, so a handler may call it. False if the value was at its maximum. */
bool semaphore_signal(struct semaphore *semaphore);

int semaphore_value(struct semaphore *semaphore);
