/* A thread that finds the mutex taken sleeps until it is released. */
#include "monitor.h"

void test_main(void)
{
    hold_mutex();
    take_charge();
    limit_looks_at(&mutex.owner);
    limit_looks_at(&mutex.owner_id);
    RUN_ONE_OF(CASE(waiter_sleeps), CASE(timed_waiter_sleeps),
               CASE(waiter_sleeps_beside_a_busy_holder), CASE(waiter_does_not_yield));
}
