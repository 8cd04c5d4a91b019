// verdict: deadlock
// report: some threads wait for good[\s\S]*freed nobody
// No schedule ends, so only the ring of spoons tells this from a program that loops by design.
#include "../threads.h"

#ifndef SEATS
#define SEATS 3
#endif

static sem_t seats, spoons[3];
static atomic_int diners;

static void diner(void)
{
    for (int me = diners++;;) {
        sem_wait(&seats);
        sem_wait(&spoons[me]);
        sem_wait(&spoons[(me + 1) % 3]);
        usleep(100);
        sem_post(&spoons[me]);
        sem_post(&spoons[(me + 1) % 3]);
        sem_post(&seats);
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
    sem_init(&seats, 0, SEATS);
    for (int i = 0; i < 3; i++)
        sem_init(&spoons[i], 0, 1);
    start(3, diner);
    ticker();
}
