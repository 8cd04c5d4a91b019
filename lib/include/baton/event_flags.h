/* Event flags: 31 bits that threads set, clear and wait for.
 *
 * Unlike a condition variable's signal, a flag stays set until it is cleared. All zero bytes are
 * valid, with no flag set, and flags work between processes in shared memory. Functions return 0 or
 * an error number: EINVAL for a bit outside BATON_EVENT_FLAGS_MASK.
 */
#pragma once

#include <bits/pthread_types.h>
#include <time.h>

typedef struct {
    struct __baton_object __object;
} baton_event_flags_t;

/* clang-format off */
#define BATON_EVENT_FLAGS_INITIALIZER {{0, 0, 0, 0}}
/* clang-format on */

#define BATON_EVENT_FLAGS_MASK 0x7fffffffu

/* The options of a wait: ANY or ALL, to which CONSUME may be added with `|`. */
#define BATON_EVENT_FLAGS_ANY 0
#define BATON_EVENT_FLAGS_ALL 1
#define BATON_EVENT_FLAGS_CONSUME 2 /* clear the flags that end the wait, in the same step */

int baton_event_flags_init(baton_event_flags_t *flags, unsigned bits);

/* EBUSY while threads wait. */
int baton_event_flags_destroy(baton_event_flags_t *flags);

int baton_event_flags_set(baton_event_flags_t *flags, unsigned bits);
int baton_event_flags_clear(baton_event_flags_t *flags, unsigned bits);
int baton_event_flags_get(baton_event_flags_t *flags, unsigned *bits);

/* Has a timer set `bits` once `delay` has passed. There is one timer: a new call replaces it. */
int baton_event_flags_set_after(baton_event_flags_t *flags, unsigned bits,
                                const struct timespec *delay);

/* Waits for any or all of `wanted`, which is not 0, and stores those that were set in `*found`
 * unless that is null. A try gives EAGAIN, and a timed wait ETIMEDOUT at `deadline` on
 * CLOCK_REALTIME. All three are cancellation points. */
int baton_event_flags_wait(baton_event_flags_t *flags, unsigned wanted, int options,
                           unsigned *found);
int baton_event_flags_trywait(baton_event_flags_t *flags, unsigned wanted, int options,
                              unsigned *found);
int baton_event_flags_timedwait(baton_event_flags_t *flags, unsigned wanted, int options,
                                unsigned *found, const struct timespec *deadline);
