// verdict: livelock
// report: Livelock
// The second thread spins for ever.
#include "instructions.h"

static int locked;

static void work(void)
{
    while (exchange(&locked, 1))
        continue;
}

int main(void)
{
    start(2, work);
    join_all();
}