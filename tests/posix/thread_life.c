// cpus: 1 4
// output: ^last thread\nexit handler$
// Creating, joining and detaching threads, and a process that outlives its first thread.
#include "expect.h"

static sem_t go, done;
static pthread_t first, published;

ROUTINE(echo, argument)
ROUTINE(wait_to_go, sem_wait(&go))
ROUTINE(is_published, pthread_equal(pthread_self(), published) && !pthread_equal(published, first))
ROUTINE(report_done, sem_post(&done))

static void *exit_early(void *result)
{
    pthread_exit(result);
}

static void test_join(void)
{
    EXPECT_EQUAL(in_thread(echo, (void *)7), 7);
    EXPECT_EQUAL(in_thread(exit_early, (void *)8), 8);
    EXPECT_OK(pthread_create(&published, NULL, is_published, NULL));
    EXPECT(finish(published));
    EXPECT_EQUAL(pthread_join(pthread_self(), NULL), EDEADLK);

    pthread_t thread = start(wait_to_go, NULL);
    EXPECT_EQUAL(pthread_tryjoin_np(thread, NULL), EBUSY);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, pthread_timedjoin_np(thread, NULL, &deadline), ETIMEDOUT);
    EXPECT_OK(pthread_kill(thread, 0));
    sem_post(&go);
    EXPECT_OK(pthread_join(thread, NULL));
}

static void test_detach(void)
{
    pthread_t thread = start(wait_to_go, NULL);
    EXPECT_OK(pthread_detach(thread));
    EXPECT_EQUAL(pthread_detach(thread), EINVAL);
    EXPECT_EQUAL(pthread_join(thread, NULL), EINVAL);
    sem_post(&go);

    /* Stacks are reused while the threads that had them are still ending. */
    for (int i = 0; i < 100; i++) {
        EXPECT_OK(pthread_detach(start(report_done, NULL)));
        EXPECT_OK(sem_wait(&done));
    }
}

static void *outlive_first(void *unused)
{
    EXPECT_EQUAL(finish(first), 9);
    puts("last thread");
    return unused;
}

static void at_exit(void)
{
    puts("exit handler");
}

int main(void)
{
    first = pthread_self();
    sem_init(&go, 0, 0);
    sem_init(&done, 0, 0);
    test_join();
    test_detach();
    atexit(at_exit);
    start(outlive_first, NULL);
    pthread_exit((void *)9);
}
