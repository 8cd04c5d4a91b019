// cpus: 1 2 4
/* The barrier. */
#include "sync/barrier.h"
#include "support/test.h"

enum { PARTIES = 4, ROUNDS = 20 };

static struct barrier barrier;
static int arrivals[ROUNDS], lasts[ROUNDS];
static struct wait_limit limit;
static enum wait_result result;

static void go_round(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        bool was_last;
        atomic_fetch_and_add(&arrivals[round], 1);
        EXPECT_OK(barrier_wait(&barrier, &was_last, WAIT_FOREVER));
        EXPECT_EQUAL(atomic_load(&arrivals[round]), PARTIES);
        atomic_fetch_and_add(&lasts[round], was_last);
    }
}

static void rounds_do_not_mix(void)
{
    barrier_init(&barrier, "tested", PARTIES);
    run_together(PARTIES, go_round);
    for (int round = 0; round < ROUNDS; round++)
        EXPECT_EQUAL(lasts[round], 1);
}

static void arrive(void)
{
    result = barrier_wait(&barrier, NULL, limit);
    note();
}

static void one_who_gives_up_has_not_arrived(void)
{
    barrier_init(&barrier, "tested", 2);
    limit = WAIT_UNLESS_KILLED;
    kill_and_join(start_blocked("killed", arrive, 0));
    EXPECT_EQUAL(result, WAIT_KILLED);
    EXPECT_EQUAL(barrier_wait(&barrier, NULL, FROM_NOW(MILLISECOND)), WAIT_TIMED_OUT);
    EXPECT_EQUAL(barrier_wait(&barrier, NULL, NO_WAIT), WAIT_TIMED_OUT);
    EXPECT_EVENTS("k");
}

static void both_pass_or_neither_when_a_time_out_races(void)
{
    int64_t offset = 0, step = 200 * MICROSECOND;
    for (int round = 0; round < 12; round++, step = step * 3 / 4) {
        limit = FROM_NOW(MILLISECOND);
        struct thread *racer = start("racer", arrive, 1);
        SPIN_UNTIL(clock_now() >= limit.deadline + offset);
        enum wait_result mine = barrier_wait(&barrier, NULL, NO_WAIT);
        thread_join(racer);
        EXPECT_EQUAL(result, mine);
        EXPECT_EVENTS("r");
        offset += mine == WAIT_OK ? step : -step;
    }
}

static void wakes_by_priority_and_then_arrival(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    barrier_init(&barrier, "tested", 4);
    limit = WAIT_FOREVER;
    struct thread *b = start_blocked("b", arrive, 1), *c = start_blocked("c", arrive, 1);
    struct thread *a = start_blocked("a", arrive, 2);
    thread_set_priority(thread_current(), 3);
    EXPECT_OK(barrier_wait(&barrier, NULL, NO_WAIT));
    JOIN(a, b, c);
    EXPECT_EVENTS("abc");
}

void test_main(void)
{
    RUN(rounds_do_not_mix());
    RUN(one_who_gives_up_has_not_arrived());
    RUN(both_pass_or_neither_when_a_time_out_races());
    RUN(wakes_by_priority_and_then_arrival());
}
