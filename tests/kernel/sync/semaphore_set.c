// cpus: 1 2 4
/* The semaphore set. */
#include "sync/semaphore_set.h"
#include "support/mechanism.h"
#include <limits.h>

static struct semaphore_set set;
static const struct semaphore_request both[] = {{0, 1, 1}, {1, 1, 1}};

static enum wait_result take(struct wait_limit limit)
{
    return semaphore_set_wait(&set, both, 2, limit);
}

static void give(void)
{
    EXPECT(semaphore_set_signal(&set, both, 2));
}

static bool values_are(int first, int second)
{
    return semaphore_set_value(&set, 0) == first && semaphore_set_value(&set, 1) == second;
}

static void take_both(void)
{
    EXPECT_OK(take(WAIT_FOREVER));
}

static void takes_all_or_nothing(void)
{
    semaphore_set_fill(&set, (int[]){1, 0});
    struct thread *waiter = start_blocked("waiter", take_both, 0);
    EXPECT(values_are(1, 0));
    EXPECT_OK(semaphore_set_wait(&set, &both[0], 1, NO_WAIT)); /* the waiter holds nothing */
    semaphore_set_signal(&set, &both[1], 1);
    EXPECT(is_blocked(waiter) && values_are(0, 1));
    semaphore_set_signal(&set, &both[0], 1);
    EXPECT(values_are(0, 0));
    thread_join(waiter);
}

static void one_signal_serves_all_that_it_can(void)
{
    struct thread *a = start_blocked("a", take_both, 0);
    struct thread *b = start_blocked("b", take_both, 0);
    struct thread *c = start_blocked("c", take_both, 0);
    semaphore_set_signal(&set, (struct semaphore_request[]){{0, 0, 3}, {1, 0, 2}}, 2);
    EXPECT(is_blocked(c) && values_are(1, 0));
    give();
    JOIN(a, b, c);
}

static void thresholds_and_amounts_differ(void)
{
    const struct semaphore_request requests[] = {{0, 4, 2}, {1, 1, 0}};
    semaphore_set_fill(&set, (int[]){5, 1});
    EXPECT_OK(semaphore_set_wait(&set, requests, 2, NO_WAIT));
    EXPECT(values_are(3, 1));
    EXPECT_EQUAL(semaphore_set_wait(&set, requests, 2, NO_WAIT), WAIT_TIMED_OUT);
    EXPECT(values_are(3, 1));
}

static void an_overflow_changes_nothing(void)
{
    semaphore_set_fill(&set, (int[]){0, INT_MAX});
    EXPECT(!semaphore_set_signal(&set, both, 2));
    EXPECT(values_are(0, INT_MAX));
}

void test_main(void)
{
    semaphore_set_init(&set, "tested", 2);
    give();
    test_as_lock((struct mechanism){take, give});
    RUN(takes_all_or_nothing());
    RUN(one_signal_serves_all_that_it_can());
    RUN(thresholds_and_amounts_differ());
    RUN(an_overflow_changes_nothing());
}
