/* The spinlock, built on an atomic instruction. */
#include "sync/spinlock.h"
#include "debug/lock_checks.h"
#include "sync/atomic.h"
#include "sync/interrupts.h"

void spinlock_init(struct spinlock *lock, const char *name)
{
    *lock = (struct spinlock)SPINLOCK_INIT(name);
}

void spinlock_acquire(struct spinlock *lock)
{
    /* Lab spinlock: begin. */
    interrupts_disable(); /* or a handler on this CPU could spin for ever on a lock that we hold */
    check_spin_acquire(&lock->label, CALLER);
    while (atomic_exchange(&lock->locked, 1) == 1) {
        /* Only read while it is taken: a write would take the cache line from the holder. */
        for (unsigned turn = 0; atomic_load(&lock->locked) == 1; turn++)
            spin_waiting_for(&lock->label, turn);
    }
    lock->owner = this_cpu();
    /* Lab spinlock: end. */
}

bool spinlock_try_acquire(struct spinlock *lock)
{
    /* Lab spinlock: begin. */
    interrupts_disable();
    if (atomic_exchange(&lock->locked, 1) == 1) {
        interrupts_restore();
        return false;
    }
    note_spin_taken(&lock->label, CALLER);
    lock->owner = this_cpu();
    return true;
    /* Lab spinlock: end. */
}

void spinlock_release(struct spinlock *lock)
{
    /* Lab spinlock: begin. */
    check_spin_release(&lock->label, CALLER);
    lock->owner = NULL;
    atomic_store(&lock->locked, 0);
    interrupts_restore();
    /* Lab spinlock: end. */
}

bool spinlock_held_by_me(const struct spinlock *lock)
{
    /* Lab spinlock: begin. */
    interrupts_disable();
    bool held = atomic_load(&lock->owner) == this_cpu();
    interrupts_restore();
    return held;
    /* Lab spinlock: end. */
}
