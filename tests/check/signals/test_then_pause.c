/* The signal can come between the test and the pause, which then never ends. */
// verdict: deadlock
// report: process 4 waits for a signal, in await \(test_then_pause\.c:\d+\)
// report: reads rung = 0\n.*sends SIGUSR1 to process 4\n(.*\n)?.*starts its handler for SIGUSR1
#include "../processes.h"

static volatile sig_atomic_t rung;

static void ring(int number)
{
    rung = number;
}

static void await(void)
{
    while (!rung)
        pause();
}

int main(void)
{
    signal(SIGUSR1, ring);
    kill(in_child(await), SIGUSR1);
    reap_all();
}
