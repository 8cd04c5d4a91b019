/* The test of mutual exclusion, for locks that sleep and locks that spin. */
#include "mechanism.h"

enum { WORKERS = 4 };

static struct {
    action *acquire, *release;
    int rounds, inside, counter;
} shared;

/* Gives the others every chance to come in. */
static void linger(void)
{
    if (interrupt_flag())
        thread_yield();
    else
        cpu_pause();
}

static void count(void)
{
    for (int round = 0; round < shared.rounds; round++) {
        shared.acquire();
        EXPECT_EQUAL(atomic_fetch_and_add(&shared.inside, 1), 0);
        int seen = shared.counter;
        linger();
        shared.counter = seen + 1;
        atomic_fetch_and_add(&shared.inside, -1);
        shared.release();
    }
}

void test_exclusion(action *acquire, action *release, int rounds)
{
    shared.acquire = acquire;
    shared.release = release;
    shared.rounds = rounds;
    shared.counter = 0;
    run_together(WORKERS, count);
    EXPECT_EQUAL(shared.counter, WORKERS * rounds);
}
