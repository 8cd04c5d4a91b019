/* The owner is the lock. A waiter lets interrupts in between its tries, and backs off. */
#include "spin/spinlock.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "spin/interrupts.h"

enum { LONGEST_PAUSE = 16 };

void spinlock_init(struct spinlock *lock, const char *name)
{
    *lock = (struct spinlock){.owner = NULL, .label = {.name = name}};
}

/* Interrupts stay disabled if it succeeds. */
static bool claim(struct spinlock *lock)
{
    interrupts_disable();
    if (atomic_compare_and_swap(&lock->owner, NULL, this_cpu()))
        return true;
    interrupts_restore();
    return false;
}

void spinlock_acquire(struct spinlock *lock)
{
    for (int pause = 1; !claim(lock) && !spinlock_held_by_me(lock);) {
        for (int turn = 0; turn < pause; turn++)
            spin_waiting_for(&lock->label, turn);
        pause = pause < LONGEST_PAUSE ? 2 * pause : pause;
    }
    check_spin_acquire(&lock->label, CALLER);
}

bool spinlock_try_acquire(struct spinlock *lock)
{
    if (!claim(lock))
        return false;
    note_spin_taken(&lock->label, CALLER);
    return true;
}

void spinlock_release(struct spinlock *lock)
{
    check_spin_release(&lock->label, CALLER);
    (void)atomic_exchange(&lock->owner, NULL);
    interrupts_restore();
}

bool spinlock_held_by_me(const struct spinlock *lock)
{
    return !interrupt_flag() && this_cpu() == atomic_load(&lock->owner);
}
