/* Under the checker the library takes no fast path, so that each lock and post is a step. Once the
 * step has been seen, the fast path does as well as a kernel object, in much less time. */
#pragma once

#include "check/program/actor.h"

/* Does the caller's system call on the object's word, if nobody has to wait or wake. It then sets
 * `self->shortcut`, and the kernel is left with a call that does nothing. */
void shortcut_try(struct actor *self, struct trap_frame *frame);
