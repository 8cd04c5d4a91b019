// verdict: deadlock
// options: --prove
// report: wait for good[\s\S]*the loop begins[\s\S]*Found in a search
// Two threads can block each other on semaphores, while a third goes on printing.
#include "../threads.h"

static sem_t spoons[2];

static void dine(int first)
{
    for (;;) {
        sem_wait(&spoons[first]);
        sem_wait(&spoons[!first]);
        sem_post(&spoons[0]);
        sem_post(&spoons[1]);
    }
}

static void one(void)
{
    dine(0);
}

static void other(void)
{
#ifdef RIGHT
    dine(0);
#else
    dine(1);
#endif
}

int main(void)
{
    sem_init(&spoons[0], 0, 1);
    sem_init(&spoons[1], 0, 1);
    start(1, one);
    start(1, other);
    for (;;) {
        puts("tick");
        sleep(1);
    }
}
