/* A waiter that times out or is killed does not take a permit with it. */
#include "permits.h"

static void stop_a_timed_waiter(enum wait_flag flag, enum wait_result result)
{
    struct wait_limit limit = {clock_now() + 1000 * SECOND, WAIT_KILLABLE | WAIT_CANCELLABLE};
    struct waiter *waiter = start_waiter("timed", 1, limit);
    thread_stop(waiter->thread, flag);
    expect_value(-1);
    expect_result(waiter, result);
}

static void deadline_and_flags_together(void)
{
    struct waiter *patient = start_waiter("patient", 1, WAIT_FOREVER);
    stop_a_timed_waiter(WAIT_KILLABLE, WAIT_KILLED);
    stop_a_timed_waiter(WAIT_CANCELLABLE, WAIT_CANCELLED);
    struct waiter *waiter =
        start_waiter("killable", 1, (struct wait_limit){clock_now() + SOON, WAIT_KILLABLE});
    thread_sleep(WAIT_UNTIL(waiter->limit.deadline + MILLISECOND));
    expect_result(waiter, WAIT_TIMED_OUT);
    expect_value(-1);
    give_permit();
    expect_result(patient, WAIT_OK);
    drain(0);
}

static void stopped_before_the_wait(void)
{
    struct wait_limit unless_cancelled = {DEADLINE_NEVER, WAIT_CANCELLABLE};
    thread_stop(thread_current(), WAIT_KILLABLE);
    thread_stop(thread_current(), WAIT_CANCELLABLE);
    EXPECT_EQUAL(take_permit(WAIT_UNLESS_KILLED), WAIT_KILLED);
    EXPECT_EQUAL(take_permit(unless_cancelled), WAIT_CANCELLED);
    expect_value(0);
    give_permit();
    give_permit();
    RULE(take_permit(WAIT_UNLESS_KILLED) == WAIT_OK, "a killed thread left a free permit");
    RULE(take_permit(unless_cancelled) == WAIT_OK, "a cancelled thread left a free permit");
    drain(0);
}

/* Two signals have returned true, and there is no room for the waiter to put its permit back. */
static void expect_permit_kept(const struct waiter *waiter)
{
    settle();
    RULE(waiter->result == WAIT_OK,
         "a waiter that a signal chose returned %s, and its permit was lost at the maximum",
         result_name(waiter->result));
    drain(1);
}

static void chosen_and_too_late_at_the_maximum(void)
{
    semaphore_init_binary(&permits, "permits", 0);
    struct waiter *waiter = start_waiter("killed too late", 1, WAIT_UNLESS_KILLED);
    give_permit();
    give_permit();
    thread_stop(waiter->thread, WAIT_KILLABLE);
    expect_permit_kept(waiter);

    waiter = start_waiter("just in time", 1, FROM_NOW(SOON));
    give_permit();
    give_permit();
    SPIN_UNTIL(clock_now() > waiter->limit.deadline);
    expect_permit_kept(waiter);
}

void test_main(void)
{
    make_semaphore();
    take_charge();
    RUN_ONE_OF(CASE(try_never_sleeps), CASE(waiter_times_out), CASE(waiters_are_killed),
               CASE(given_just_after_a_kill), CASE(given_just_after_a_deadline),
               CASE(given_just_before_a_kill), CASE(given_just_before_a_deadline),
               CASE(deadline_and_flags_together), CASE(stopped_before_the_wait),
               CASE(chosen_and_too_late_at_the_maximum));
}
