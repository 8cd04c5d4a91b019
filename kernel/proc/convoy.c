/* Recognizes a convoy, and waits for it to pass. */
#include "proc/convoy.h"
#include "debug/event.h"
#include "dev/clock.h"
#include "sched/scheduler.h"
#include "sync/atomic.h"
#include <sched.h>

#define TIME_ASIDE (50 * MICROSECOND)

/* This is only a guess, so it takes no lock. */
bool convoy_is_behind_me(const struct semaphore *semaphore)
{
    const struct thread *self = thread_current();
    if (atomic_load(&semaphore->waiters.length) < 2 ||
        atomic_load(&semaphore->last_taker) != self->id)
        return false;
    /* No yield is added where the order of threads matters more than their speed. */
    return cpu_count > 1 && !event_has_listeners() && atomic_load(&self->priority) == 0 &&
           atomic_load(&self->policy) == SCHED_OTHER;
}

void convoy_step_aside(void)
{
    uint64_t until = clock_now() + TIME_ASIDE;
    do
        thread_yield();
    while (clock_now() < until);
}
