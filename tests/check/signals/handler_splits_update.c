/* A handler comes between the read and the write of one late increment. */
// verdict: assertion
// report: starts its handler for SIGUSR1
#include "../processes.h"

static volatile int total, scratch;

static void add(int number)
{
    total += number == SIGUSR1;
}

static void nudge(void)
{
    kill(getppid(), SIGUSR1);
}

int main(void)
{
    signal(SIGUSR1, add);
    in_child(nudge);
    for (int i = 0; i < 200; i++)
        scratch = i;
    total++;
    reap_all();
    assert(total == 2);
}
