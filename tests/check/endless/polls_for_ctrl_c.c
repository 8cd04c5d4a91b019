// verdict: pass
// options: --schedules 5
// Only the user can end this loop, and that is what it is for.
#include "../threads.h"
#include <signal.h>

static volatile sig_atomic_t stop;

static void note(int signal)
{
    stop = signal;
}

int main(void)
{
    signal(SIGINT, note);
    while (!stop)
        sleep(1);
}
