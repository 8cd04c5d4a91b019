/* Monitors: one thread inside at a time, with conditions to wait on and three ways to signal.
 *
 * All zero bytes are a valid monitor and a valid condition. Keep a monitor and its conditions in
 * one structure; in shared memory they then work between processes. Functions return 0 or an error
 * number: EPERM for a caller that should be inside and is not. None is a cancellation point.
 */
#pragma once

#include <bits/pthread_types.h>

typedef struct {
    struct __baton_object __object;
} baton_monitor_t;

typedef struct {
    int __unused; /* only its address matters */
} baton_condition_t;

/* clang-format off */
#define BATON_MONITOR_INITIALIZER {{0, 0, 0, 0}}
#define BATON_CONDITION_INITIALIZER {0}
/* clang-format on */

int baton_monitor_init(baton_monitor_t *monitor);

/* EBUSY while a thread is inside or waits. */
int baton_monitor_destroy(baton_monitor_t *monitor);

/* EDEADLK if the caller is inside already. */
int baton_monitor_enter(baton_monitor_t *monitor);
int baton_monitor_leave(baton_monitor_t *monitor);

/* Steps out until `condition` is signalled, and returns inside. It never wakes by itself. */
int baton_monitor_wait(baton_monitor_t *monitor, baton_condition_t *condition);

/* The same with a priority number: the lowest wakes first. A plain wait has number 0. */
int baton_monitor_wait_priority(baton_monitor_t *monitor, baton_condition_t *condition, int number);

/* Each signal wakes one waiter, and is lost if there is none. */

/* Hoare's: the waiter runs at once, so `if` is enough around its wait. The caller waits in the
 * urgent queue, and is back inside before any newcomer. */
int baton_monitor_signal_and_wait(baton_monitor_t *monitor, baton_condition_t *condition);

/* Mesa's: the caller stays inside and the waiter queues to enter, so it must test with `while`. */
int baton_monitor_signal_and_continue(baton_monitor_t *monitor, baton_condition_t *condition);

/* Brinch Hansen's: the caller leaves, and the waiter runs at once. */
int baton_monitor_signal_and_leave(baton_monitor_t *monitor, baton_condition_t *condition);

/* Signal-and-continue, for every waiter. */
int baton_monitor_broadcast(baton_monitor_t *monitor, baton_condition_t *condition);
