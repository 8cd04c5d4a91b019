/* Waiters get the mutex in order, and no newcomer gets in between. */
#include "monitor.h"

void test_main(void)
{
    hold_mutex();
    take_charge();
    RUN_ONE_OF(CASE(served_by_priority_and_arrival), CASE(newcomer_cannot_overtake));
}
