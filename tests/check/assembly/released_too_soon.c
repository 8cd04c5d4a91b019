// verdict: race
// report: race on count
// The store that releases the lock orders only what came before it.
#include "instructions.h"

static int locked, count;

static void work(void)
{
    while (exchange(&locked, 1))
        continue;
    locked = 0;
    count++;
}

int main(void)
{
    start(2, work);
    join_all();
}