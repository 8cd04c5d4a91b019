/* The part of the policy that says which stores wait in a buffer, and for how long. Its random
 * numbers are its own, so a schedule in which none waits is the same under either memory model. */
#pragma once

#include "check/program/trial.h"

void store_delays_init(uint64_t seed);

/* Whether the search was asked for store buffers. */
bool store_delays_are_tried(void);

/* Before each trial. `choices` is about how many of its steps matter. */
void store_delays_begin(long schedule, long choices);

/* An actor whose oldest store should reach memory now; mostly NULL. */
struct actor *store_delays_pick_flush(void);

/* How the actor makes its next move: with a store that waits, or as usual. */
enum alternative store_delays_pick_move(struct actor *actor);

/* Whether the others should go first, as the actor is about to drain its buffer. */
bool store_delays_hold(const struct actor *actor);
