/* Sleep and wake-up on any address, with no object to set up.
 *
 * The word is compared under the lock that a waker needs, so a thread that changes the word and
 * then calls address_wake cannot be missed.
 */
#pragma once

#include "sched/wait_queue.h"

void address_wait_init(void);

/* Sleeps until woken if the word still holds `expected`; else returns WAIT_CLOSED at once. */
enum wait_result address_wait(uint32_t *word, uint32_t expected, struct wait_limit limit);

/* Wakes up to `count` waiters, and returns how many. A handler may call it. */
int address_wake(const uint32_t *word, int count);
