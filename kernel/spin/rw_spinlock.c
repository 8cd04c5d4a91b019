/* The readers-writers spinlock: a ticket lock with one turn for readers and one for writers. */
#include "spin/rw_spinlock.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "spin/interrupts.h"

void rw_spinlock_init(struct rw_spinlock *lock, const char *name)
{
    *lock = (struct rw_spinlock){.label.name = name};
}

static void await_turn(struct rw_spinlock *lock, const unsigned *whose_turn, uintptr_t site)
{
    interrupts_disable();
    check_spin_acquire(&lock->label, site);
    unsigned ticket = atomic_fetch_and_add(&lock->next_ticket, 1);
    for (unsigned turn = 0; atomic_load(whose_turn) != ticket; turn++)
        spin_waiting_for(&lock->label, turn);
}

void rw_spinlock_acquire_read(struct rw_spinlock *lock)
{
    await_turn(lock, &lock->reader_turn, CALLER);
    atomic_fetch_and_add(&lock->reader_turn, 1); /* a reader next in line may come in too */
}

void rw_spinlock_release_read(struct rw_spinlock *lock)
{
    check_spin_release(&lock->label, CALLER);
    atomic_fetch_and_add(&lock->writer_turn, 1);
    interrupts_restore();
}

void rw_spinlock_acquire_write(struct rw_spinlock *lock)
{
    await_turn(lock, &lock->writer_turn, CALLER);
}

void rw_spinlock_release_write(struct rw_spinlock *lock)
{
    check_spin_release(&lock->label, CALLER);
    atomic_fetch_and_add(&lock->reader_turn, 1);
    atomic_fetch_and_add(&lock->writer_turn, 1);
    interrupts_restore();
}
