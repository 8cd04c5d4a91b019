/* A waiter that times out or is killed does not take the mutex with it. */
#include "monitor.h"

static void stopped_before_it_asks(void)
{
    thread_stop(thread_current(), WAIT_KILLABLE);
    thread_stop(thread_current(), WAIT_CANCELLABLE);
    unlock();
    RULE(take_mutex((struct wait_limit){DEADLINE_NEVER, WAIT_KILLABLE | WAIT_CANCELLABLE}) ==
             WAIT_OK,
         "a thread that had been killed did not take a free mutex");
    struct waiter *holder = start_waiter("holder", 1, WAIT_FOREVER);
    unlock();
    EXPECT_EQUAL(take_mutex(WAIT_UNLESS_KILLED), WAIT_KILLED);
    dismiss(holder);
    take_back();
}

void test_main(void)
{
    hold_mutex();
    take_charge();
    RUN_ONE_OF(CASE(try_never_sleeps), CASE(waiter_times_out), CASE(waiters_are_killed),
               CASE(given_just_after_a_kill), CASE(given_just_after_a_deadline),
               CASE(given_just_before_a_kill), CASE(given_just_before_a_deadline),
               CASE(stopped_before_it_asks), CASE(limit_says_why_it_ended));
}
