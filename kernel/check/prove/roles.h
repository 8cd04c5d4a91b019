/* What each task ever does with each lock or semaphore. The answers hold once the graph is whole.
 */
#pragma once

#include "check/prove/world.h"

void roles_note_take(const struct task *task, location object);
void roles_note_signal(const struct task *task, location object);

/* The task's call is over. Notes what it did with the object, here and in the step's label. */
void roles_note_call(const struct task *task, location object, bool succeeds);

/* Whether the task signals the semaphore, and all who do so also wait on it. */
bool roles_is_lock_to(int task, location semaphore);
