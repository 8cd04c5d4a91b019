/* A ring of threads that wait for each other's mutexes is a deadlock, unless a thread outside it is
 * about to unlock one of them. Linux lets it, so that unlock is the fault to report. */
#pragma once

#include "check/program/actor.h"

void rings_reset(void);

/* The caller's call has succeeded, and its list of locks is still as before. */
void rings_note_call(struct actor *self);

/* There is a ring. Returns whether the others should go on a little, to see if one unlocks. */
bool ring_may_be_opened(void);
