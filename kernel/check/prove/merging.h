/* Calls that need be no point of choice, because to make them later allows nothing new. Each is
 * merged into the step before, which saves many states:
 *
 *   - a join, and the start of a thread or process by the only thread that starts any;
 *   - an unlock that comes straight after its lock. Nobody can tell that the lock was held, unless
 *     they try it, look at it, or signal it too. Once that is seen, the proof starts again.
 */
#pragma once

#include "check/prove/world.h"

void merging_begin_step(void);

/* Whether the call at which the task has stopped belongs to this step. */
bool merging_takes(const struct task *task);

/* The task has just taken this mutex or semaphore; or with 0, is making some other call. */
void merging_note_taken(const struct task *task, location lock);

/* The mutex or semaphore is used in some way that could tell. */
void merging_forbid(location lock);
