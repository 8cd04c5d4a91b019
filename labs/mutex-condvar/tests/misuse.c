/* Misuse of a mutex is a panic, and not a hang or a broken lock. */
#include "monitor.h"

static void taken_twice(void)
{
    MUST_PANIC(mutex_acquire(&mutex, WAIT_FOREVER), "a mutex was taken twice");
}

static void released_twice(void)
{
    unlock();
    MUST_PANIC(mutex_release(&mutex), "a free mutex was released");
}

static void release_it(void)
{
    MUST_PANIC(mutex_release(&mutex), "another thread's mutex was released");
}

static void released_by_another(void)
{
    thread_join(start("thief", release_it, 1));
}

static void taken_under_a_spinlock(void)
{
    static struct spinlock spinlock = SPINLOCK_INIT("the caller's");
    unlock();
    spinlock_acquire(&spinlock);
    MUST_PANIC(mutex_acquire(&mutex, WAIT_FOREVER), "a mutex was taken under a spinlock");
}

static void taken_in_both_orders(void)
{
    static struct mutex other;
    mutex_init(&other, "other");
    EXPECT_OK(mutex_acquire(&other, WAIT_FOREVER));
    unlock();
    MUST_PANIC(mutex_acquire(&mutex, WAIT_FOREVER), "two mutexes were taken in both orders");
}

void test_main(void)
{
    hold_mutex();
    RUN_ONE_OF(CASE(taken_twice), CASE(released_twice), CASE(released_by_another),
               CASE(taken_under_a_spinlock), CASE(taken_in_both_orders));
}
