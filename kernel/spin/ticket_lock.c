/* The ticket lock, built on fetch-and-add. */
#include "spin/ticket_lock.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "spin/interrupts.h"

void ticket_lock_init(struct ticket_lock *lock, const char *name)
{
    *lock = (struct ticket_lock){.label.name = name};
}

void ticket_lock_acquire(struct ticket_lock *lock)
{
    interrupts_disable();
    check_spin_acquire(&lock->label, CALLER);
    unsigned ticket = atomic_fetch_and_add(&lock->next_ticket, 1);
    for (unsigned turn = 0; atomic_load(&lock->now_serving) != ticket; turn++)
        spin_waiting_for(&lock->label, turn);
}

bool ticket_lock_try_acquire(struct ticket_lock *lock)
{
    interrupts_disable();
    unsigned ticket = atomic_load(&lock->now_serving);
    if (!atomic_compare_and_swap(&lock->next_ticket, ticket, ticket + 1)) {
        interrupts_restore();
        return false;
    }
    note_spin_taken(&lock->label, CALLER);
    return true;
}

void ticket_lock_release(struct ticket_lock *lock)
{
    check_spin_release(&lock->label, CALLER);
    atomic_store(&lock->now_serving, lock->now_serving + 1);
    interrupts_restore();
}
