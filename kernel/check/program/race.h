/* The race detector. Two accesses race if they touch the same byte from different threads, one
 * writes, one is not atomic, and neither happens before the other. */
#pragma once

#include "check/program/shadow.h"

/* The two sides of the race that ended the trial. */
extern struct past_access race_sides[2];

void race_reset(void);

/* Checks and remembers the caller's `next`, which touches these bytes of the word. */
void race_check(struct actor *self, struct word *word, uint8_t bytes, bool writes, bool atomic);
