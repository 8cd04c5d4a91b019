/* The set-up is all that a program does before it starts a second thread or process.
 *
 * It is the same in every schedule, and nothing can race with it. So a long one is watched only
 * once. Later trials hurry through it: the hooks for plain accesses return at once.
 */
#pragma once

#include "check/program/trial.h"

/* For ALTERNATIVE_HURRIES. */
bool set_up_may_hurry(const struct actor *actor);
void set_up_hurry(const struct actor *actor);

/* The caller is about to have company, so its accesses are watched again. */
void set_up_end(const struct actor *self);
