/* The kernel has no use for this: see sync/spin_phase.h. */
#pragma once

#include "base/event.h"
#include "sync/semaphore.h"
#include <sched.h>

/* Whether the caller took the semaphore last and two or more wait for it, on a machine of several
 * CPUs where neither a listener nor a real-time policy makes the order of threads matter. */
static inline bool convoy_is_behind_me(const struct semaphore *semaphore)
{
    const struct thread *self = thread_current();
    return semaphore->waiters.length >= 2 && semaphore->last_taker == self->id && cpu_count > 1 &&
           !event_has_listeners() && self->priority == 0 && self->policy == SCHED_OTHER;
}
