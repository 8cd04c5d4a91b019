/* What the rest of the kernel reads from a semaphore, and its check on sleeping. */
#include "permits.h"

static void permits_are_in_the_value(void)
{
    give_permit();
    give_permit();
    EXPECT_OK(take_permit(WAIT_FOREVER));
    RULE(permits.value == 1, "the field `value` is %d, with one permit", permits.value);
    EXPECT_OK(take_permit(WAIT_FOREVER));
    start_waiter("waiter", 1, WAIT_FOREVER);
    RULE(permits.value <= 0, "the field `value` is %d, with no permit", permits.value);
}

static void expect_last_taker(const struct thread *taker)
{
    RULE(permits.last_taker == taker->id, "`last_taker` is %d, though thread %d last took a permit",
         permits.last_taker, taker->id);
}

static void last_taker_is_known(void)
{
    give_permit();
    EXPECT_OK(take_permit(WAIT_FOREVER));
    expect_result(start_waiter("trier", 1, NO_WAIT), WAIT_TIMED_OUT);
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    expect_last_taker(thread_current());
    give_permit();
    expect_result(waiter, WAIT_OK);
    expect_last_taker(waiter->thread);
    give_permit();
    expect_last_taker(waiter->thread);
    EXPECT_OK(take_permit(NO_WAIT));
    struct waiter *killed = start_waiter("killed", 1, WAIT_UNLESS_KILLED);
    thread_stop(killed->thread, WAIT_KILLABLE);
    expect_result(killed, WAIT_KILLED);
    expect_last_taker(thread_current());
}

static void wait_under_a_spinlock(void)
{
    static struct spinlock lock = SPINLOCK_INIT("the caller's");
    give_permit();
    spinlock_acquire(&lock);
    MUST_PANIC(take_permit(WAIT_FOREVER), "a wait that could sleep was made under a spinlock");
}

void test_main(void)
{
    make_semaphore();
    take_charge();
    RUN_ONE_OF(CASE(waiter_is_in_the_queue), CASE(permits_are_in_the_value),
               CASE(last_taker_is_known), CASE(wait_under_a_spinlock), CASE(woken_under_the_guard));
}
