/* A ticket lock in one word: the next ticket in its upper half, the one served in its lower. */
#include "spin/spinlock.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "spin/interrupts.h"

enum { HALF = 16, ONE_TICKET = 1 << HALF };

static unsigned *word_of(struct spinlock *lock)
{
    return (unsigned *)&lock->locked;
}

void spinlock_init(struct spinlock *lock, const char *name)
{
    *lock = (struct spinlock)SPINLOCK_INIT(name);
}

void spinlock_acquire(struct spinlock *lock)
{
    interrupts_disable();
    check_spin_acquire(&lock->label, CALLER);
    unsigned ticket = atomic_fetch_and_add(word_of(lock), ONE_TICKET) >> HALF;
    while (atomic_load(word_of(lock)) % ONE_TICKET != ticket)
        cpu_pause();
    atomic_store(&lock->owner, this_cpu());
}

bool spinlock_try_acquire(struct spinlock *lock)
{
    unsigned word = atomic_load(word_of(lock));
    while (word >> HALF == word % ONE_TICKET) {
        interrupts_disable();
        if (atomic_compare_and_swap(word_of(lock), word, word + ONE_TICKET)) {
            atomic_store(&lock->owner, this_cpu());
            note_spin_taken(&lock->label, CALLER);
            return true;
        }
        interrupts_restore();
        word = atomic_load(word_of(lock));
    }
    return false;
}

void spinlock_release(struct spinlock *lock)
{
    check_spin_release(&lock->label, CALLER);
    atomic_store(&lock->owner, NULL);
    bool wraps = atomic_load(word_of(lock)) % ONE_TICKET == ONE_TICKET - 1;
    atomic_fetch_and_add(word_of(lock), wraps ? 1u - ONE_TICKET : 1u);
    interrupts_restore();
}

bool spinlock_held_by_me(const struct spinlock *lock)
{
    interrupts_disable();
    const struct cpu *self = this_cpu(), *owner = atomic_load(&lock->owner);
    interrupts_restore();
    return owner == self;
}
