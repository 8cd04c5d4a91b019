/* Event flags: a word of bits, where a thread waits for any or all of some to be set.
 *
 * Unlike a condition variable's signal, a flag stays set until it is cleared or consumed.
 */
#pragma once

#include "sched/wait_queue.h"

struct event_flags {
    struct spinlock lock; /* guards the rest */
    unsigned bits;
    struct wait_queue waiters;
    struct timer timer;
    unsigned timer_bits;
};

void event_flags_init(struct event_flags *flags, const char *name, unsigned bits);

/* May sleep. Options are enum event_flags_option. `*seen` gets the wanted bits that were set. */
enum wait_result event_flags_wait(struct event_flags *flags, unsigned wanted, int options,
                                  unsigned *seen, struct wait_limit limit);

/* Clears some bits and sets others, and returns the old ones. A handler may call it. */
unsigned event_flags_change(struct event_flags *flags, unsigned set, unsigned clear);

/* Sets bits at a later time, in place of any earlier such request; DEADLINE_NEVER only cancels.
 * Cancel before the memory is used for something else. */
void event_flags_set_at(struct event_flags *flags, unsigned set, uint64_t time);
