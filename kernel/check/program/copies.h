/* A semaphore that fork has copied keeps no process out, and yet the program may pass. */
#pragma once

#include "check/program/actor.h"

/* Whether a fork would copy the actor's memory at that address. The actor must be alive. */
bool copies_is_private(const struct actor *actor, user_address address);

/* The caller is about to make a call on an object. */
void copies_note_call(const struct actor *self);

/* After a pass: adds a note if two processes each waited on a copy of their own. */
void copies_report(void);
