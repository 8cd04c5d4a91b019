/* The condition variable: sleep, with a mutex let go, until another thread says to look again.
 *
 * It is signal-and-continue: the signaller keeps the mutex, and others may get it before the
 * woken thread does, so wait in a `while` loop. A signal with no waiter is lost. A waiter that
 * times out or is killed swallows no signal.
 */
#pragma once

#include "sync/mutex.h"

struct condvar {
    struct spinlock lock; /* guards the queue */
    struct wait_queue waiters;
};

void condvar_init(struct condvar *condvar, const char *name);

/* Sleeps. The caller holds the mutex before, and again afterwards whatever the result; only a
 * killed program does not wait to get its own mutex back. */
enum wait_result condvar_wait(struct condvar *condvar, struct mutex *mutex,
                              struct wait_limit limit);

/* These never sleep. */
void condvar_signal(struct condvar *condvar);
void condvar_broadcast(struct condvar *condvar);
