/* Waiters get a permit in order, and no newcomer gets in between. */
#include "permits.h"

void test_main(void)
{
    make_semaphore();
    take_charge();
    RUN_ONE_OF(CASE(served_by_priority_and_arrival), CASE(newcomer_cannot_overtake));
}
