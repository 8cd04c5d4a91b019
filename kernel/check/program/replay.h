/* Trials that follow a plan: for a token, and to find a shorter schedule. */
#pragma once

#include "check/engine/plan.h"

void replay_init(void);

/* Runs a trial by the plan. A stretch whose actor cannot move is put off, and when the plan runs
 * out, actors go round robin. Returns whether the trial was exactly the plan. */
bool replay_run(const struct plan *plan, long budget);

/* The same, for a schedule that was cut: it stops where its plan does. */
bool replay_run_and_cut(const struct plan *plan);

/* Shrinks the latest trial's plan, to one whose trial has the same identity. */
const struct plan *replay_shrink(uint64_t (*identity)(void), long effort);
