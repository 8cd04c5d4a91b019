/* The semaphore that a test works on. */
#pragma once

#include "support/waiters.h"
#include "sync/semaphore.h"

static struct semaphore permits;

static inline enum wait_result take_permit(struct wait_limit limit)
{
    return semaphore_wait(&permits, limit);
}

static inline void give_permit(void)
{
    RULE(semaphore_signal(&permits), "semaphore_signal returned false below the maximum");
}

static inline void expect_value(int expected)
{
    int value = semaphore_value(&permits);
    RULE(value == expected, "semaphore_value is %d, and not %d", value, expected);
}

/* Takes all the permits, of which there must be `count`. */
static inline void drain(int count)
{
    for (int taken = 0; taken < count; taken++)
        RULE(take_permit(NO_WAIT) == WAIT_OK, "there are %d permits, and not %d", taken, count);
    RULE(take_permit(NO_WAIT) == WAIT_TIMED_OUT, "a try did not fail after all %d permits", count);
}

/* It has no permit at first. */
static inline void make_semaphore(void)
{
    semaphore_init(&permits, "permits", 0);
    baton = (struct baton){"semaphore_wait", "semaphore_signal", take_permit,
                           give_permit,      &permits.waiters,   true};
}
