/* Interrupts are off while any lock is held, and are then as they were before. */
#include "locks.h"
#include "spin/interrupts.h"

static void expect_interrupts(bool enabled, const char *when)
{
    RULE(interrupt_flag() == enabled, "interrupts are %s %s", enabled ? "disabled" : "enabled",
         when);
}

static void hold_two(void (*take)(struct spinlock *), struct spinlock *released_first)
{
    bool before = interrupt_flag();
    take(&lock);
    expect_interrupts(false, "while a lock is held");
    take(&other);
    (void)spinlock_try_acquire(&lock);
    expect_interrupts(false, "after a failed try, while locks are held");
    (void)spinlock_held_by_me(&lock);
    expect_interrupts(false, "after spinlock_held_by_me, while locks are held");
    spinlock_release(released_first);
    expect_interrupts(false, "while one of two locks is still held");
    spinlock_release(released_first == &lock ? &other : &lock);
    expect_interrupts(before, "after the last release, unlike before the first lock was taken");
    (void)spinlock_held_by_me(&lock);
    expect_interrupts(before, "after spinlock_held_by_me, unlike before it");
}

static void in_every_order(void)
{
    hold_two(spinlock_acquire, &other);
    hold_two(spinlock_acquire, &lock);
    hold_two(try_free_lock, &other);
    hold_two(try_free_lock, &lock);
}

static void with_interrupts_disabled(void)
{
    interrupts_disable();
    in_every_order();
    interrupts_restore();
    expect_interrupts(true, "after the caller's own interrupts_restore");
}

static void in_a_handler(void)
{
    run_in_handler(in_every_order);
}

static void interrupts_disabled_inside(void)
{
    spinlock_acquire(&lock);
    interrupts_disable();
    spinlock_release(&lock);
    expect_interrupts(false, "though the caller has not undone its interrupts_disable");
    interrupts_restore();
    expect_interrupts(true, "after the caller's own interrupts_restore");
}

void test_main(void)
{
    scenario_keep_time(); /* an interrupt at a bad moment is another test's business */
    make_locks();
    RUN_ONE_OF(CASE(in_every_order), CASE(with_interrupts_disabled), CASE(in_a_handler),
               CASE(interrupts_disabled_inside));
}
