/* Misuse is a panic, and not a hang or a broken lock. */
#include "locks.h"

static void taken_twice(void)
{
    spinlock_acquire(&lock);
    MUST_PANIC(spinlock_acquire(&lock), "a lock was taken twice");
}

static void free_lock_released(void)
{
    spinlock_acquire(&other);
    MUST_PANIC(spinlock_release(&lock), "a free lock was released");
}

static void hold_for_ever(void)
{
    spinlock_acquire(&lock);
    meet();
    meet();
}

static void release_it_too(void)
{
    spinlock_acquire(&other);
    meet();
    MUST_PANIC(spinlock_release(&lock), "another CPU's lock was released");
}

static void released_by_another(void)
{
    run_pair(hold_for_ever, release_it_too);
}

static void take_in_order_and_keep_the_second(void)
{
    spinlock_acquire(&lock);
    spinlock_acquire(&other);
    spinlock_release(&lock);
}

static void taken_in_both_orders(void)
{
    take_in_order_and_keep_the_second();
    MUST_PANIC(spinlock_acquire(&lock), "two locks were taken in both orders");
}

static void try_may_go_against_the_order(void)
{
    take_in_order_and_keep_the_second();
    expect_free();
    spinlock_release(&other);
}

void test_main(void)
{
    make_locks();
    RUN_ONE_OF(CASE(taken_twice), CASE(free_lock_released), CASE(released_by_another),
               CASE(taken_in_both_orders), CASE(try_may_go_against_the_order));
}
