/* Each lock knows its own holder, whatever the other CPU does. */
#include "locks.h"

static void expect_mine(bool mine)
{
    RULE(spinlock_held_by_me(&lock) == mine, "spinlock_held_by_me is %s on a CPU that %s the lock",
         mine ? "false" : "true", mine ? "holds" : "does not hold");
}

static void take_and_ask(void)
{
    for (int round = 0; round < 2; round++) {
        expect_mine(false);
        spinlock_acquire(&lock);
        expect_mine(true);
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

void test_main(void)
{
    make_locks();
    RUN_ONE_OF(CASE(both_wait), CASE(one_tries), CASE(each_holds_its_own));
}
