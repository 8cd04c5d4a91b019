// cpus: 1 2 4
/* Event flags. */
#include "sync/event_flags.h"
#include "support/mechanism.h"

enum { RED = 1, GREEN = 2, BLUE = 4, EVERY_FLAG = 7 };

static struct event_flags flags;

static enum wait_result take(struct wait_limit limit)
{
    unsigned seen;
    return event_flags_wait(&flags, RED, EVENT_FLAGS_CONSUME, &seen, limit);
}

static void give(void)
{
    EXPECT_EQUAL(event_flags_change(&flags, RED, 0), 0);
}

static unsigned await_flags(unsigned wanted, int options)
{
    unsigned seen;
    EXPECT_OK(event_flags_wait(&flags, wanted, options, &seen, WAIT_FOREVER));
    return seen;
}

static void await_any(void)
{
    EXPECT_EQUAL(await_flags(RED | GREEN, EVENT_FLAGS_ANY), GREEN);
}

static void await_all(void)
{
    EXPECT_EQUAL(await_flags(RED | GREEN, EVENT_FLAGS_ALL | EVENT_FLAGS_CONSUME), RED | GREEN);
}

static void waits_for_any_or_all(void)
{
    event_flags_change(&flags, BLUE, EVERY_FLAG);
    struct thread *all = start_blocked("all", await_all, 0);
    struct thread *any = start_blocked("any", await_any, 0);
    struct thread *also = start_blocked("also", await_any, 0);
    event_flags_change(&flags, GREEN, 0);
    event_flags_change(&flags, RED, GREEN); /* a brief flag is not missed */
    JOIN(any, also);
    EXPECT(is_blocked(all));
    event_flags_change(&flags, GREEN, 0);
    thread_join(all);
    EXPECT_EQUAL(event_flags_change(&flags, 0, EVERY_FLAG), BLUE);
}

/* The wait has no deadline, and is no deadlock while the timer is armed. */
static void a_timer_sets_flags(void)
{
    event_flags_set_at(&flags, RED, clock_now() + 1000 * SECOND);
    uint64_t due = clock_now() + 2 * MILLISECOND;
    event_flags_set_at(&flags, GREEN, due);
    EXPECT_EQUAL(await_flags(EVERY_FLAG, EVENT_FLAGS_CONSUME), GREEN);
    EXPECT(clock_now() >= due);

    event_flags_set_at(&flags, RED, clock_now() + MILLISECOND);
    event_flags_set_at(&flags, 0, DEADLINE_NEVER);
    event_flags_change(&flags, 0, RED); /* it may have come first */
    EXPECT_EQUAL(take(FROM_NOW(2 * MILLISECOND)), WAIT_TIMED_OUT);
}

void test_main(void)
{
    event_flags_init(&flags, "tested", RED);
    test_as_lock((struct mechanism){take, give});
    RUN(waits_for_any_or_all());
    RUN(a_timer_sets_flags());
}
