/* The cases that every mechanism must pass, written once. */
#pragma once

#include "test.h"

/* A sleeping mechanism, seen as a baton: `give` lets one `take` succeed. */
struct mechanism {
    enum wait_result (*take)(struct wait_limit limit);
    action *give;
};

/* For one that forgets a `give` with no waiter: wake order, time-outs and kills. */
void test_as_signal(struct mechanism mechanism);

/* For one that keeps it, and is free now: the same, and exclusion and bounded waiting. */
void test_as_lock(struct mechanism mechanism);

/* Threads on every CPU enter a critical section `rounds` times each, and must be alone there. */
void test_exclusion(action *acquire, action *release, int rounds);
