/* Tells busy waiting from work, and a livelock from a program that merely goes on for ever. */
#pragma once

#include "check/program/trial.h"

enum { SPIN_REPEATS = 8 };
enum { QUIET_STEPS = 200 }; /* without progress, after which spinners may be waiting for an alarm */

/* Its last few steps were all ones that it had lately taken, with the same values. */
static inline bool actor_spins(const struct actor *actor)
{
    return actor->repeats >= SPIN_REPEATS;
}

void spin_reset(void);

enum step_nature {
    STEP_PLAIN,
    STEP_POLLS, /* it looked at something that another could change */
};

/* The caller has done `self->next`, with this value. Returns whether that was new. A new value in
 * memory that is the actor's `alone` ends no spin. May sleep. */
bool spin_note_step(struct actor *self, uint64_t value, enum step_nature nature, bool alone);

/* Something has changed for good, or may have. */
void spin_note_progress(void);
long spin_last_progress(void); /* the step at which it last did */
void spin_set_last_progress(long step);

/* A hash of the caller's site and locals. May sleep. */
uint64_t spin_local_state(const struct actor *self);

/* Something that the actor looked at has changed, so it deserves another look. */
void spin_rouse(struct actor *actor);

/* Ends the trial if, for a long time, every actor that can move has gone round in a circle. */
void spin_judge(void);
