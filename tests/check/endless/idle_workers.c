// verdict: pass
// options: --schedules 40 --steps 3000
// The work runs out. One worker then waits with the lock in hand, and the rest line up behind it.
#include "../threads.h"

static sem_t leader, jobs;

static void worker(void)
{
    for (;;) {
        sem_wait(&leader);
        sem_wait(&jobs);
        sem_post(&leader);
        puts("a job is done");
    }
}

static void ticker(void)
{
    for (int ticks = 0;; ticks++) {
        sleep(1);
        printf("tick %d\n", ticks);
    }
}

int main(void)
{
    sem_init(&leader, 0, 1);
    sem_init(&jobs, 0, 0);
    start(3, worker);
    for (int i = 0; i < 4; i++)
        sem_post(&jobs);
    ticker();
}
