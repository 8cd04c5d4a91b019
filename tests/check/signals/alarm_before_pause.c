/* On a busy machine the alarm rings before the pause has begun. */
// verdict: deadlock
// report: sets an alarm\n.*starts its handler for SIGALRM\n.*pauses: blocks
#include "../processes.h"

static void wake(int number)
{
    (void)number;
}

int main(void)
{
    signal(SIGALRM, wake);
    alarm(1);
    pause();
}
