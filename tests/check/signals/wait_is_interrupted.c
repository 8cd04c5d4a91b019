/* A handler makes semop fail with EINTR, and the program goes on as if it had the semaphore. */
// verdict: assertion
// report: is woken by a signal
#include "../processes.h"

static int set;

static void notice(int number)
{
    (void)number;
}

static void nudge_then_give(void)
{
    kill(getppid(), SIGUSR1);
    change(set, 0, 1, 0);
}

int main(void)
{
    set = semget(IPC_PRIVATE, 1, 0600);
    signal(SIGUSR1, notice);
    in_child(nudge_then_give);
    change(set, 0, -1, 0);
    reap_all();
    assert(semctl(set, 0, GETVAL) == 0);
}
