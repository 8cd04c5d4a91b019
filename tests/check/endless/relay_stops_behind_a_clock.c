// verdict: deadlock
// report: In other schedules the work goes on
// options: --steps 4000
// The two are meant to take turns for ever, but main may wipe out the first serve.
#include "../threads.h"

static sem_t ping, pong, set_up;

static void server(void)
{
#ifdef WAITS_FOR_MAIN
    sem_wait(&set_up);
#endif
    usleep(1000);
    for (;;) {
        sem_post(&ping);
        sem_wait(&pong);
    }
}

static void receiver(void)
{
    for (;;) {
        sem_wait(&ping);
        sem_post(&pong);
    }
}

int main(void)
{
    sem_init(&ping, 0, 0);
    sem_init(&pong, 0, 0);
    sem_init(&set_up, 0, 0);
    start(1, server);
    sem_trywait(&ping);
    sem_post(&set_up);
    start(1, receiver);
    for (int ticks = 0;; ticks++) {
        sleep(1);
        printf("tick %d\n", ticks);
    }
}
