/* A semaphore neither loses nor invents a permit, as a lock or as a signal. */
#include "sync/semaphore.h"
#include "section.h"

enum { WORKERS = 3, ROUNDS = 2 };

static struct semaphore turn, finished;

static void worker(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        EXPECT_OK(semaphore_wait(&turn, WAIT_FOREVER));
        critical_section();
        semaphore_signal(&turn);
    }
    semaphore_signal(&finished);
}

void test_main(void)
{
    semaphore_init(&turn, "turn", 1);
    semaphore_init(&finished, "finished", 0);
    for (int i = 0; i < WORKERS; i++)
        thread_release(start("worker", worker, 0));
    for (int i = 0; i < WORKERS; i++)
        EXPECT_OK(semaphore_wait(&finished, WAIT_FOREVER));
    EXPECT_EQUAL(visits, WORKERS * ROUNDS);
    EXPECT_EQUAL(semaphore_value(&turn), 1);
    EXPECT_EQUAL(semaphore_value(&finished), 0);
}
