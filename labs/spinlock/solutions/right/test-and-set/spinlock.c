/* The plainest spinlock: test-and-set until it works. */
#include "spin/spinlock.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "spin/interrupts.h"

void spinlock_init(struct spinlock *lock, const char *name)
{
    *lock = (struct spinlock){.label.name = name};
}

static bool take(struct spinlock *lock)
{
    if (atomic_test_and_set(&lock->locked))
        return false;
    lock->owner = this_cpu();
    return true;
}

void spinlock_acquire(struct spinlock *lock)
{
    interrupts_disable();
    check_spin_acquire(&lock->label, CALLER);
    for (unsigned turn = 0; !take(lock); turn++)
        spin_waiting_for(&lock->label, turn);
}

bool spinlock_try_acquire(struct spinlock *lock)
{
    interrupts_disable();
    bool taken = take(lock);
    if (taken)
        note_spin_taken(&lock->label, CALLER);
    else
        interrupts_restore();
    return taken;
}

void spinlock_release(struct spinlock *lock)
{
    check_spin_release(&lock->label, CALLER);
    lock->owner = NULL;
    atomic_store(&lock->locked, false);
    interrupts_restore();
}

bool spinlock_held_by_me(const struct spinlock *lock)
{
    return !interrupt_flag() && atomic_load(&lock->owner) == this_cpu();
}
