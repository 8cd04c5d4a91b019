// verdict: livelock
// options: --prove
// report: Found in a search
// Threads that are stuck for good, where something else goes on or the program ends all the same.
// The tests of proofs also try the other shapes, with -DSHAPE, and their twins, with -DRIGHT.
#include "../threads.h"

enum { COUNTS_TRIES, TRIES_A_LOCK, LOCK_IS_LEFT, MAIN_SLEEPS, ORPHANS, RING_OF_JOINS };

#ifndef SHAPE
#define SHAPE COUNTS_TRIES
#endif
#ifndef RIGHT
#define RIGHT 0
#endif

static atomic_int locks[2];
static sem_t *spoons;
static int tries[2], meals;

static void take(int me, int which)
{
    if (SHAPE == COUNTS_TRIES || SHAPE == LOCK_IS_LEFT) { // NOLINT: -D sets it
        while (atomic_exchange(&locks[which], 1))
            tries[me] = !tries[me];
    } else if (SHAPE == TRIES_A_LOCK) {
        while (sem_trywait(&spoons[which]) != 0)
            tries[me] = !tries[me];
    } else {
        sem_wait(&spoons[which]);
    }
}

static void give_back(int which)
{
    if (SHAPE == COUNTS_TRIES || SHAPE == LOCK_IS_LEFT) // NOLINT: -D sets it
        locks[which] = 0;
    else
        sem_post(&spoons[which]);
}

static void dine(int me)
{
    int first = RIGHT || SHAPE == LOCK_IS_LEFT ? 0 : me;
    for (;;) {
        take(me, first);
        take(me, !first);
        if (SHAPE == COUNTS_TRIES) // NOLINT: -D sets it
            meals = !meals;
        if (SHAPE == LOCK_IS_LEFT && !RIGHT && me == 1)
            return;
        give_back(0);
        give_back(1);
    }
}

static void take_part(int me)
{
    if (SHAPE != RING_OF_JOINS) { // NOLINT: -D sets it
        dine(me);
    } else if (me == 0 || !RIGHT) {
        sem_wait(&spoons[2]);
        pthread_join(started[!me], NULL);
    }
}

static void one(void)
{
    take_part(0);
}

static void other(void)
{
    take_part(1);
}

int main(void)
{
    spoons = shared_memory(3 * sizeof *spoons);
    for (int i = 0; i < 3; i++)
        sem_init(&spoons[i], 1, i < 2);
    for (int me = 0; SHAPE == ORPHANS && me < 2; me++) {
        if (fork() == 0)
            dine(me);
    }
    if (SHAPE == ORPHANS)
        return 0;
    start(1, one);
    start(1, other);
    sem_post(&spoons[2]);
    sem_post(&spoons[2]);
    while (SHAPE == RING_OF_JOINS)
        puts("tick");
    if (SHAPE == MAIN_SLEEPS)
        sleep(10);
    else
        join_all();
}
