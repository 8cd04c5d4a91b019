// verdict: pass
// options: --schedules 150
// Main returns while a thread and a process wait for ever, and after killing and cancelling others.
#include "../threads.h"
#include <signal.h>

static sem_t never;

static void waiter(void)
{
    sem_wait(&never);
    abort();
}

int main(void)
{
    sem_init(&never, 0, 0);
    pid_t victim = fork();
    if (victim == 0 || fork() == 0)
        waiter();
    kill(victim, SIGKILL);
    assert(waitpid(victim, NULL, 0) == victim);
    start(1, waiter);
    pthread_cancel(started[0]);
    join_all();
    start(1, waiter);
}
