// verdict: livelock
// report: reads wants\[[01]\] = 1
// Both raise their flag, and each then waits for the other's to fall.
#include "../threads.h"

static atomic_int wants[2], seats_taken;

static void enter(void)
{
    int me = seats_taken++;
    wants[me] = 1;
    while (wants[1 - me])
        ;
    wants[me] = 0;
}

int main(void)
{
    start(2, enter);
    join_all();
}
