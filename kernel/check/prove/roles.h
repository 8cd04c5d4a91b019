/* What each task ever does with each lock or semaphore. The answers hold once the graph is whole.
 */
#pragma once

#include "check/prove/world.h"

void roles_note_take(const struct task *task, location object);
void roles_note_signal(const struct task *task, location object);
void roles_note_try(const struct task *task, location object);

/* Whether the task signals the semaphore, and all who do so also wait on it. */
bool roles_is_lock_to(int task, location semaphore);

/* The site of the task's latest try of the object, or 0. */
uint32_t roles_tried_at(const struct task *task, location object);
