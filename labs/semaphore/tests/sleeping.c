/* A thread that finds no permit sleeps until there is one. */
#include "permits.h"

void test_main(void)
{
    make_semaphore();
    take_charge();
    limit_looks_at(&permits.value);
    RUN_ONE_OF(CASE(waiter_sleeps), CASE(timed_waiter_sleeps),
               CASE(waiter_sleeps_beside_a_busy_holder), CASE(waiter_does_not_yield));
}
