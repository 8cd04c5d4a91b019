/* A waiter that times out or is killed does not take the mutex with it. */
#include "monitor.h"

void test_main(void)
{
    hold_mutex();
    take_charge();
    RUN_ONE_OF(CASE(try_never_sleeps), CASE(waiter_times_out), CASE(waiters_are_killed),
               CASE(given_just_after_a_kill), CASE(given_just_after_a_deadline),
               CASE(given_just_before_a_kill), CASE(given_just_before_a_deadline));
}
