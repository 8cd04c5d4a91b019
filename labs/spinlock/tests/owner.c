/* Each lock knows its own holder, whatever the other CPU does. */
#include "locks.h"

static void expect_mine(bool mine)
{
    RULE(spinlock_held_by_me(&lock) == mine, "spinlock_held_by_me is %s on a CPU that %s the lock",
         mine ? "false" : "true", mine ? "holds" : "does not hold");
}

static void take_and_ask(void)
{
    for (int round = 0; round < 6; round++) {
        expect_mine(false);
        spinlock_acquire(&lock);
        for (int question = 0; question < 8; question++)
            expect_mine(true);
        spinlock_release(&lock);
        expect_mine(false);
    }
}

static void try_and_ask(void)
{
    for (int round = 0; round < 2; round++) {
        bool won = spinlock_try_acquire(&lock);
        expect_mine(won);
        if (won)
            spinlock_release(&lock);
    }
}

static void both_wait(void)
{
    run_pair(take_and_ask, take_and_ask);
}

static void one_tries(void)
{
    run_pair(take_and_ask, try_and_ask);
}

static void hold_while_meeting(struct spinlock *held)
{
    spinlock_acquire(held);
    meet();
    expect_mine(held == &lock);
    meet();
    spinlock_release(held);
}

static void hold_lock(void)
{
    hold_while_meeting(&lock);
}

static void hold_other(void)
{
    hold_while_meeting(&other);
}

static void each_holds_its_own(void)
{
    run_pair(hold_lock, hold_other);
}

static struct thread *asker;
static bool moved, retaken, answered;

static void hold_until_the_move(void)
{
    spinlock_acquire(&lock);
    meet();
    SPIN_UNTIL(atomic_load(&moved));
    spinlock_release(&lock);
    SPIN_UNTIL(atomic_load(&retaken));
    thread_sleep(WAIT_FOREVER);
}

static void move_the_asker_and_hold(void)
{
    thread_sleep(FROM_NOW(MILLISECOND));
    thread_set_affinity(asker, ONLY_CPU(1));
    atomic_store(&moved, true);
    spinlock_acquire(&lock);
    atomic_store(&retaken, true);
    SPIN_UNTIL(atomic_load(&answered));
    spinlock_release(&lock);
}

/* The asker goes from CPU 0 to CPU 1 in the middle of a call, and the lock goes the other way. */
static void asker_changes_cpu(void)
{
    asker = thread_current();
    thread_set_affinity(asker, ONLY_CPU(0));
    start_on(ONLY_CPU(1), "first holder", hold_until_the_move, 1);
    meet();
    start("second holder", move_the_asker_and_hold, 1);
    while (!atomic_load(&moved))
        expect_mine(false);
    atomic_store(&answered, true);
}

/* Lets the other CPU go round its waiting loop a few times. */
static void linger(void)
{
    for (int turn = 0; turn < 20; turn++)
        cpu_pause();
}

static void hold_and_move_the_asker(void)
{
    spinlock_acquire(&lock);
    meet();
    linger();
    thread_set_affinity(asker, ONLY_CPU(1));
    linger();
    spinlock_release(&lock);
}

static void wait_and_ask(void)
{
    asker = thread_current();
    meet();
    spinlock_acquire(&lock);
    expect_mine(true);
    spinlock_release(&lock);
}

/* A waiter that enables interrupts may get the lock on another CPU than it began on. */
static void waiter_changes_cpu(void)
{
    run_pair(wait_and_ask, hold_and_move_the_asker);
}

void test_main(void)
{
    make_locks();
    RUN_ONE_OF(CASE(both_wait), CASE(one_tries), CASE(each_holds_its_own), CASE(asker_changes_cpu),
               CASE(waiter_changes_cpu));
}
