/* The right twins: block, test and sigsuspend; a masked update; and what a signal orders. */
// verdict: pass
// options: --schedules 300
#include "../processes.h"

#include <sys/time.h>

static volatile sig_atomic_t calls[NSIG];
static int *shared;

static void count(int number)
{
    calls[number]++;
}

static void await(int number, int times)
{
    sigset_t none;
    sigemptyset(&none);
    mask(SIG_BLOCK, number);
    while (calls[number] < times)
        sigsuspend(&none);
    mask(SIG_UNBLOCK, number);
}

static void answer(void)
{
    await(SIGUSR1, 1);
    shared[1] = shared[0] + 1;
    kill(getppid(), SIGUSR2);
    while (!calls[SIGTERM])
        continue;
    shared[2] = 1;
}

int main(void)
{
    static const int caught[] = {SIGUSR1, SIGUSR2, SIGTERM, SIGCHLD, SIGALRM};
    for (int i = 0; i < 5; i++)
        signal(caught[i], count);
    shared = shared_ints();
    pid_t child = in_child(answer);
    shared[0] = 1;
    kill(child, SIGUSR1);

    mask(SIG_BLOCK, SIGUSR2);
    calls[SIGUSR2]++;
    await(SIGUSR2, 2);
    assert(shared[1] == 2);
    kill(child, SIGTERM);
    await(SIGCHLD, 1);
    assert(shared[2] == 1);

    alarm(1);
    assert(sleep(5) > 0 || calls[SIGALRM] == 1);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    await(SIGALRM, 4);
}
