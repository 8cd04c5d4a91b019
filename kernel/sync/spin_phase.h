/* The spin phase: what a thread does between finding a lock taken and joining its queue.
 *
 * A release hands a lock to the first waiter, which is asleep. If the releaser comes straight back,
 * it queues too, and from then on every entry costs a switch: a convoy. So a thread first looks a
 * bounded number of times for the lock to come free. A lock with a queue never is free, so this
 * passes no queued thread.
 *
 *     struct spin_phase phase = {0};
 *     while (the lock is taken && spin_phase_goes_on(&phase, its holder))
 *         continue;
 */
#pragma once

#include <stdbool.h>

/* In place of a holder's id. The second says that no look would find the lock free. */
enum { HOLDER_UNKNOWN = 0, QUEUE_AT_ONCE = -1 };

struct spin_phase {
    bool may_yield;
    int spins, yields; /* so far */
};

/* Waits a little for the thread with the id `holder`: spins if that is running, and with
 * `may_yield` yields to it if it is only ready. False, at once, if it is time to queue: the holder
 * cannot be waited for in those ways, or the phase is over.
 */
bool spin_phase_goes_on(struct spin_phase *phase, int holder);
