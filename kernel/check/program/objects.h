/* Finds a semaphore, lock, condition variable or barrier that is used without the right set-up. */
#pragma once

#include "check/program/happens_before.h"

/* The caller's `next` is a system call on the object with this channel. */
void objects_check(struct actor *self, struct channel *channel);
