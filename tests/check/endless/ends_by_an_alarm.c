// verdict: pass
// options: --schedules 20 --steps 3000
// One schedule ends at once. The others work until an alarm that is far beyond any budget.
#include "../threads.h"
#include <signal.h>

static atomic_int is_late, rounds;

static void finish(int signal)
{
    _exit(signal - SIGALRM);
}

static void worker(void)
{
    is_late = true;
}

int main(void)
{
    signal(SIGALRM, finish);
    alarm(3600);
    start(1, worker);
    while (is_late)
        rounds++;
}
