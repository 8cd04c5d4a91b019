/* A waiter gives up on one CPU just as a permit is given on the other. */
#include "permits.h"

void test_main(void)
{
    make_semaphore();
    RUN_ONE_OF(CASE(kill_races_with_give), CASE(deadline_races_with_give));
}
