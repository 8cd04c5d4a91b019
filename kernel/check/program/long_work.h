/* Guesses whether a trial is a long computation that will end, and so worth following. Such a one
 * keeps counting, and seldom prints or sleeps, as a program that is meant to go on for ever does.
 */
#pragma once

#include "check/program/trial.h"

void long_work_reset(void);

/* The caller has done `self->next`, which with its value has this hash. May sleep. */
void long_work_note_step(const struct actor *self, uint64_t hash, bool polls);

/* It must have counted since this was last asked. */
bool long_work_goes_on(void);

/* Whether the trial's threads have lately been only in states that they were in before. */
bool long_work_is_a_cycle(void);
