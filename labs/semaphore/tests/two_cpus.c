/* Threads on two CPUs neither lose a permit or a wake-up, nor invent one. */
#include "permits.h"

static int accepted;

static void take(void)
{
    EXPECT_OK(take_permit(WAIT_FOREVER));
}

static void give_and_take(void)
{
    give_permit();
    give_permit();
    int value = semaphore_value(&permits);
    RULE(value >= 2 && value <= 4, "semaphore_value is %d, with 2 to 4 permits", value);
    RULE(take_permit(NO_WAIT) == WAIT_OK, "a try failed, though a permit was free all the while");
    take();
}

static void two_signal_at_once(void)
{
    run_pair(give_and_take, give_and_take);
    drain(0);
}

static void two_signals_wake_two(void)
{
    struct thread *first = start_blocked("waiter", take, 0), *second = start("waiter", take, 0);
    run_pair(give_permit, give_permit);
    JOIN(first, second);
    drain(0);
}

static void offer(void)
{
    atomic_fetch_and_add(&accepted, semaphore_signal(&permits));
}

static void two_fill_a_binary_one(void)
{
    semaphore_init_binary(&permits, "permits", 0);
    run_pair(offer, offer);
    RULE(accepted == 1, "%d of two signals to an empty binary semaphore returned true", accepted);
    drain(1);
}

static void offer_twice(void)
{
    offer();
    offer();
}

/* Both CPUs may see the waiter, but only one permit can go to it. */
static void two_wake_one_and_fill_it(void)
{
    semaphore_init_binary(&permits, "permits", 0);
    struct thread *waiter = start_blocked("waiter", take, 0);
    run_pair(offer_twice, offer_twice);
    thread_join(waiter);
    RULE(accepted == 2, "%d signals to a binary semaphore with one waiter returned true", accepted);
    drain(1);
}

void test_main(void)
{
    make_semaphore();
    RUN_ONE_OF(CASE(take_races_with_give), CASE(two_take_at_once), CASE(crowd_takes_turns),
               CASE(two_signal_at_once), CASE(two_signals_wake_two), CASE(two_fill_a_binary_one),
               CASE(two_wake_one_and_fill_it));
}
