/* The observer's lock: an atomic word to sleep on. */
#include "baton/observe_lock.h"

#include "posix/internal.h"
#include "posix/watch.h"

enum { FREE, HELD, CONTENDED };

void __baton_silent_acquire(struct silent_lock *lock)
{
    __baton_cancel_hold();
    watch_begin_indivisible(lock, lock->only_prints);
    if (__sync_bool_compare_and_swap(&lock->state, FREE, HELD))
        return;
    while (__atomic_exchange_n(&lock->state, CONTENDED, __ATOMIC_ACQUIRE) != FREE)
        system_call(SYS_address_wait, &lock->state, CONTENDED, DEADLINE_NEVER);
}

void __baton_silent_release(struct silent_lock *lock)
{
    if (__atomic_exchange_n(&lock->state, FREE, __ATOMIC_RELEASE) == CONTENDED)
        system_call(SYS_address_wake, &lock->state, 1);
    watch_end_indivisible();
    __baton_cancel_allow();
}
