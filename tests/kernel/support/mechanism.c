/* The cases that every sleeping mechanism must pass. Each starts and ends with the baton in the
 * hands of the test's own thread. */
#include "mechanism.h"
#include "sync/semaphore.h"

static struct mechanism tested;
static bool is_lock;

static void take(void)
{
    EXPECT_OK(tested.take(WAIT_FOREVER));
}

static void take_and_pass_on(void)
{
    take();
    note();
    tested.give();
}

static void try_in_vain(void)
{
    EXPECT_EQUAL(tested.take(NO_WAIT), WAIT_TIMED_OUT);
    EXPECT_EQUAL(thread_current()->sleeps, 0);
}

static void time_out(void)
{
    struct wait_limit limit = FROM_NOW(MILLISECOND);
    EXPECT_EQUAL(tested.take(limit), WAIT_TIMED_OUT);
    EXPECT(clock_now() >= limit.deadline);
}

/* Once all have passed it on, a lock holds exactly one baton, and a signal none. */
static void take_back(void)
{
    if (is_lock)
        EXPECT_OK(tested.take(NO_WAIT));
    thread_join(start("late", try_in_vain, 0));
}

static void wakes_by_priority_and_then_arrival(void)
{
    struct thread *d = start_blocked("d", take_and_pass_on, 1);
    struct thread *b = start_blocked("b", take_and_pass_on, 2);
    struct thread *e = start_blocked("e", take_and_pass_on, 1);
    struct thread *c = start_blocked("c", take_and_pass_on, 2);
    struct thread *a = start_blocked("a", take_and_pass_on, 0);
    thread_set_priority(a, 3);
    tested.give();
    JOIN(a, b, c, d, e);
    EXPECT_EVENTS("abcde");
    take_back();
}

static void be_killed(void)
{
    EXPECT_EQUAL(tested.take(WAIT_UNLESS_KILLED), WAIT_KILLED);
}

static void be_killed_before_waiting(void)
{
    thread_stop(thread_current(), WAIT_KILLABLE);
    be_killed();
}

static void those_who_give_up_take_nothing(void)
{
    struct thread *victim = start_blocked("victim", be_killed, 2);
    struct thread *a = start_blocked("a", take_and_pass_on, 1);
    thread_join(start("impatient", time_out, 2));
    thread_join(start("doomed", be_killed_before_waiting, 2));
    thread_stop(a, WAIT_KILLABLE); /* its wait is not killable */
    thread_stop(victim, WAIT_KILLABLE);
    EXPECT(is_blocked(a));
    tested.give();
    JOIN(victim, a);
    EXPECT_EVENTS("a");
    take_back();
}

static struct {
    struct wait_limit limit;
    struct thread *racer;
    enum wait_result result;
    struct semaphore decided, judged;
} race;

static void racer(void)
{
    race.result = tested.take(race.limit);
    semaphore_signal(&race.decided);
    if (race.result == WAIT_OK) {
        semaphore_wait(&race.judged, WAIT_FOREVER);
        tested.give();
    }
}

static void kill_racer(struct timer *timer)
{
    (void)timer;
    thread_stop(race.racer, WAIT_KILLABLE);
}

/* Gives the baton `offset` after the first in line is due to give up. Exactly one of it and the
 * second in line must get it. Returns whether the first did. */
static bool run_race(enum wait_result loss, int64_t offset)
{
    struct thread *second = start_blocked("s", take_and_pass_on, 1);
    uint64_t due = clock_now() + MILLISECOND;
    struct timer killer;
    timer_init(&killer, kill_racer);
    race.limit = loss == WAIT_KILLED ? WAIT_UNLESS_KILLED : WAIT_UNTIL(due);
    race.racer = start("racer", racer, 2);
    if (loss == WAIT_KILLED)
        timer_start(&killer, due);

    AWAIT(is_blocked(race.racer) || has_ended(race.racer));
    SPIN_UNTIL(clock_now() >= due + offset);
    tested.give();
    semaphore_wait(&race.decided, WAIT_FOREVER);
    if (race.result == WAIT_OK) {
        EXPECT(is_blocked(second));
        semaphore_signal(&race.judged);
    } else {
        EXPECT_EQUAL(race.result, loss);
    }
    timer_cancel(&killer);
    JOIN(race.racer, second);
    EXPECT_EVENTS("s");
    take_back();
    return race.result == WAIT_OK;
}

/* Each round aims closer to the moment at which the outcome changes. */
static void giving_up_races_with_a_signal(enum wait_result loss)
{
    semaphore_init(&race.decided, "decided", 0);
    semaphore_init(&race.judged, "judged", 0);
    int64_t offset = 0, step = 200 * MICROSECOND;
    for (int round = 0; round < 8; round++, step = step * 2 / 3)
        offset += run_race(loss, offset) ? step : -step;
}

/* One who lets go and asks again at once goes behind all who were waiting. */
static void waiting_is_bounded(void)
{
    struct thread *a = start_blocked("a", take_and_pass_on, 0);
    struct thread *b = start_blocked("b", take_and_pass_on, 0);
    tested.give();
    take();
    EXPECT_EVENTS("ab");
    JOIN(a, b);
}

static void test_waiting(void)
{
    RUN(wakes_by_priority_and_then_arrival());
    RUN(those_who_give_up_take_nothing());
    RUN(giving_up_races_with_a_signal(WAIT_TIMED_OUT));
    RUN(giving_up_races_with_a_signal(WAIT_KILLED));
}

void test_as_signal(struct mechanism mechanism)
{
    tested = mechanism;
    is_lock = false;
    test_waiting();
}

void test_as_lock(struct mechanism mechanism)
{
    tested = mechanism;
    is_lock = true;
    RUN(test_exclusion(take, tested.give, 20));
    take();
    test_waiting();
    RUN(waiting_is_bounded());
    tested.give();
}
