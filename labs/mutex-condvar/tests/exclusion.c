/* Threads on two CPUs hold the mutex one at a time, and none is left asleep. */
#include "monitor.h"

void test_main(void)
{
    hold_mutex();
    RUN_ONE_OF(CASE(take_races_with_give), CASE(two_take_at_once), CASE(crowd_takes_turns),
               CASE(kill_races_with_give), CASE(deadline_races_with_give));
}
