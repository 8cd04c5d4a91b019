/* The value counts permits or waiters, and stops at the maximum. */
#include "permits.h"
#include <limits.h>

static void expect_full(int value)
{
    RULE(!semaphore_signal(&permits), "semaphore_signal returned true at the maximum, %d", value);
    expect_value(value);
}

static void stops_at_the_maximum(void)
{
    semaphore_init_binary(&permits, "permits", 0);
    give_permit();
    expect_full(1);
    drain(1);

    semaphore_init(&permits, "permits", 2);
    permits.maximum = 3;
    give_permit();
    expect_full(3);
    drain(3);

    semaphore_init(&permits, "permits", INT_MAX - 1);
    give_permit();
    expect_full(INT_MAX);
}

static void each_signal_wakes_one(void)
{
    struct waiter *waiters[3];
    for (int i = 0; i < 3; i++) {
        waiters[i] = start_waiter("waiter", 1, WAIT_FOREVER);
        expect_value(-1 - i);
    }
    for (int i = 0; i < 3; i++)
        give_permit();
    for (int i = 0; i < 3; i++)
        expect_result(waiters[i], WAIT_OK);
    expect_value(0);
    give_permit();
    drain(1);
}

static void binary_one_wakes_several(void)
{
    semaphore_init_binary(&permits, "permits", 0);
    each_signal_wakes_one();
}

static void one_who_gave_up_is_not_counted(void)
{
    drain(0);
    expect_value(0);
    struct waiter *waiter = start_waiter("killed", 1, WAIT_UNLESS_KILLED);
    thread_stop(waiter->thread, WAIT_KILLABLE);
    expect_result(waiter, WAIT_KILLED);
    expect_value(0);
}

static struct semaphore other;

static void wait_for_the_other(void)
{
    EXPECT_OK(semaphore_wait(&other, WAIT_FOREVER));
}

static void each_has_its_own_waiters(void)
{
    semaphore_init(&other, "other", 0);
    struct thread *stranger = start_blocked("stranger", wait_for_the_other, 2);
    expect_value(0);
    give_permit();
    drain(1);
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    EXPECT(semaphore_signal(&other));
    expect_value(-1);
    drain(0);
    thread_join(stranger);
    expect_waiting(waiter);
}

void test_main(void)
{
    make_semaphore();
    take_charge();
    RUN_ONE_OF(CASE(stops_at_the_maximum), CASE(each_signal_wakes_one),
               CASE(binary_one_wakes_several), CASE(one_who_gave_up_is_not_counted),
               CASE(each_has_its_own_waiters));
}
