// verdict: pass
// options: --schedules 30
// report: \A(?![\s\S]*main can return)
// Nobody is joined, but one has said that it is done, one is idle, and one is meant to be cut off.
#include "../threads.h"

static sem_t done, never;

static void worker(void)
{
    puts("hello");
    sem_post(&done);
}

static void idler(void)
{
    sem_wait(&never);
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
    sem_init(&done, 0, 0);
    sem_init(&never, 0, 0);
    start(1, worker);
    start(1, idler);
    start(1, ticker);
    sem_wait(&done);
}
