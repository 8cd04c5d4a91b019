// verdict: starvation
// options: --prove --starvation
// report: thread 3 \(main\) can be kept waiting for ever
// Two readers can overlap for ever, and the writer then never gets the room.
#include "../threads.h"

static sem_t room, guard, turnstile;
static int readers, page;

static void reader(void)
{
    for (;;) {
#ifdef RIGHT
        sem_wait(&turnstile);
        sem_post(&turnstile);
#endif
        sem_wait(&guard);
        if (++readers == 1)
            sem_wait(&room);
        sem_post(&guard);
        assert(page < 2);
        sem_wait(&guard);
        if (--readers == 0)
            sem_post(&room);
        sem_post(&guard);
    }
}

int main(void)
{
    sem_init(&room, 0, 1);
    sem_init(&guard, 0, 1);
    sem_init(&turnstile, 0, 1);
    start(2, reader);
    for (;;) {
        sem_wait(&turnstile);
        sem_wait(&room);
        page = !page;
        sem_post(&room);
        sem_post(&turnstile);
    }
}
