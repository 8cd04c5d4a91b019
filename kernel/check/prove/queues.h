/* Wait queues. A task that waits has its queue's name and its place there, so there are no lists.
 */
#pragma once

#include "check/prove/world.h"

/* A call's result when the task now waits, and has none yet. */
enum { NO_RESULT = -4096 };

/* Returns NO_RESULT, or -ETIMEDOUT for a try. */
long queue_wait(struct task *task, location queue, uint64_t deadline);

int queue_length(location queue);

/* The waiter at a place, or NULL. */
struct task *queue_at(location queue, int place);

/* The first waiter, or with --any-order any; NULL if there is none. */
struct task *queue_choose(location queue);

void queue_wake(struct task *task, long result);
void queue_wake_all(location queue, long result);

/* Each waiter makes its call again, in the order of the queue. */
void queue_retry_all(location queue);
