/* A try takes a free lock, and comes back at once from one that another CPU holds. */
#include "locks.h"

static int winners;

static bool try_lock(void)
{
    bool won = spinlock_try_acquire(&lock);
    RULE(interrupt_flag() != won, "interrupts are %s after a try that %s",
         won ? "enabled" : "disabled", won ? "succeeded" : "failed");
    return won;
}

/* The winner holds on until the loser is back, so a try that waits never ends. */
static void try_and_hold(void)
{
    bool won = try_lock();
    atomic_fetch_and_add(&winners, won);
    meet();
    RULE(winners == 1, "two CPUs tried one free lock, and %d got it", winners);
    RULE(spinlock_held_by_me(&lock) == won, "spinlock_held_by_me is %s after a try that %s",
         won ? "false" : "true", won ? "succeeded" : "failed");
    meet();
    if (won)
        spinlock_release(&lock);
}

static void two_try_at_once(void)
{
    run_pair(try_and_hold, try_and_hold);
}

static void release_and_try(void)
{
    spinlock_acquire(&lock);
    meet();
    spinlock_release(&lock);
    try_and_hold();
}

static void meet_and_try(void)
{
    meet();
    try_and_hold();
}

/* A try that is about to fail must not make the lock look held once it is free. */
static void one_tries_during_a_release(void)
{
    run_pair(release_and_try, meet_and_try);
}

static void visit_twice(void)
{
    for (int round = 0; round < 2; round++) {
        spinlock_acquire(&lock);
        occupy(1, NULL);
        spinlock_release(&lock);
    }
}

static void try_thrice(void)
{
    for (int round = 0; round < 3; round++) {
        if (try_lock()) {
            occupy(1, NULL);
            spinlock_release(&lock);
        }
    }
}

static void one_tries_and_one_waits(void)
{
    run_pair(visit_twice, try_thrice);
}

void test_main(void)
{
    RUN_ONE_OF(CASE(two_try_at_once), CASE(one_tries_during_a_release),
               CASE(one_tries_and_one_waits));
    expect_free();
}
