// cpus: 1 4
// Event flags: any, all, consuming, time-outs, and the timer.
#include "../../posix/expect.h"

#include <baton/event_flags.h>

enum { ANY = BATON_EVENT_FLAGS_ANY, ALL = BATON_EVENT_FLAGS_ALL };

static baton_event_flags_t *flags;

static unsigned current(void)
{
    unsigned bits;
    EXPECT_OK(baton_event_flags_get(flags, &bits));
    return bits;
}

static void *wait_for_two(void *options)
{
    unsigned found;
    EXPECT_OK(baton_event_flags_wait(flags, 3, (int)(long)options, &found));
    return (void *)(long)found;
}

static void test_waiting(void)
{
    pthread_t any = start_blocked(wait_for_two, (void *)ANY);
    pid_t all = spawn(wait_for_two, (void *)(ALL | BATON_EVENT_FLAGS_CONSUME));
    expect_cancelled(start_blocked(wait_for_two, (void *)ANY));
    EXPECT_EQUAL(baton_event_flags_destroy(flags), EBUSY);
    EXPECT_OK(baton_event_flags_set(flags, 2 | 4));
    EXPECT_EQUAL(finish(any), 2);
    EXPECT_EQUAL(baton_event_flags_trywait(flags, 3, ALL, NULL), EAGAIN);
    EXPECT_OK(baton_event_flags_set(flags, 1));
    EXPECT_EQUAL(reap(all), 3);
    EXPECT_EQUAL(current(), 4);
    EXPECT_OK(baton_event_flags_clear(flags, 4));
    EXPECT_EQUAL(current(), 0);
}

static int wait_for_timer(void)
{
    EXPECT_OK(baton_event_flags_set_after(flags, 8, &(struct timespec){3600, 0}));
    EXPECT_OK(baton_event_flags_set_after(flags, 1, &(struct timespec){0, 5L * MILLISECOND}));
    return baton_event_flags_wait(flags, 1, ANY, NULL);
}

int main(void)
{
    flags = shared_memory(sizeof *flags);
    test_waiting();

    EXPECT_OK(baton_event_flags_init(flags, 16));
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME,
                          baton_event_flags_timedwait(flags, 1, ANY, NULL, &deadline), ETIMEDOUT);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, wait_for_timer(), 0);
    EXPECT_EQUAL(current(), 16 | 1);

    EXPECT_EQUAL(baton_event_flags_set(flags, 1U << 31), EINVAL);
    EXPECT_EQUAL(baton_event_flags_wait(flags, 0, ANY, NULL), EINVAL);
    EXPECT_EQUAL(baton_event_flags_wait(flags, 1, 4, NULL), EINVAL);
    EXPECT_OK(baton_event_flags_destroy(flags));
}
