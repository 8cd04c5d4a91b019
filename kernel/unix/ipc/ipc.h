/* System V semaphores, messages and shared memory, and POSIX message queues.
 *
 * One mutex guards them all. A thread that must wait leaves its request in a wait queue, and
 * whoever makes the request possible carries it out before waking the thread. So no newcomer gets
 * in between.
 */
#pragma once

#include "common/unix/ipc_abi.h"
#include "sync/mutex.h"

void ipc_init(void);

extern struct mutex ipc_lock;

/* Guards the wait queues, since a deadline or a signal ends a wait without the mutex. */
extern struct spinlock ipc_guard;

/* The first field of every request. */
struct ipc_request {
    long result; /* set by whoever ends the wait */
};

/* Lets go of ipc_lock and sleeps, as one step, and takes it again. Returns the request's result, or
 * else why the wait ended. `describe` is as in struct wait. */
long ipc_sleep(struct wait_queue *queue, struct ipc_request *request,
               int (*describe)(const void *request, char *text, size_t size),
               struct wait_limit limit);

/* Needs ipc_guard. */
void ipc_wake(struct wait_queue *queue, struct thread *waiter, long result);

/* Needs ipc_lock only. */
void ipc_wake_all(struct wait_queue *queue, long result);

/* Under a shell, a later command can find a thing by its name or its id, and end the wait. */
bool ipc_is_open_to_others(bool is_public);
struct wait_limit ipc_limit(struct wait_limit limit, bool is_public);
