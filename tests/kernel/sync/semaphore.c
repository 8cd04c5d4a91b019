// cpus: 1 2 4
/* The counting and the binary semaphore. */
#include "sync/semaphore.h"
#include "support/mechanism.h"
#include <limits.h>

static struct semaphore permits;

static enum wait_result take(struct wait_limit limit)
{
    return semaphore_wait(&permits, limit);
}

static void give(void)
{
    EXPECT(semaphore_signal(&permits));
}

static void wait_unless_killed(void)
{
    if (take(WAIT_UNLESS_KILLED) == WAIT_OK)
        note();
}

static void counts_permits_and_then_waiters(void)
{
    semaphore_init(&permits, "permits", 2);
    EXPECT_OK(take(NO_WAIT));
    EXPECT_OK(take(NO_WAIT));
    EXPECT_EQUAL(take(NO_WAIT), WAIT_TIMED_OUT);
    EXPECT_EQUAL(semaphore_value(&permits), 0);

    struct thread *a = start_blocked("a", wait_unless_killed, 0);
    struct thread *b = start_blocked("b", wait_unless_killed, 0);
    EXPECT_EQUAL(semaphore_value(&permits), -2);
    kill_and_join(a);
    EXPECT_EQUAL(semaphore_value(&permits), -1);
    run_in_handler(give);
    thread_join(b);
    EXPECT_EVENTS("b");
    EXPECT_EQUAL(semaphore_value(&permits), 0);
}

static void stops_at_its_maximum(void)
{
    semaphore_init_binary(&permits, "permits", 0);
    give();
    EXPECT(!semaphore_signal(&permits));
    EXPECT_EQUAL(semaphore_value(&permits), 1);
    semaphore_init(&permits, "permits", INT_MAX);
    EXPECT(!semaphore_signal(&permits));
    EXPECT_EQUAL(semaphore_value(&permits), INT_MAX);
}

void test_main(void)
{
    semaphore_init(&permits, "permits", 1);
    test_as_lock((struct mechanism){take, give});
    RUN(counts_permits_and_then_waiters());
    RUN(stops_at_its_maximum());
}
