/* Cuts a schedule down to few switches, so that a person can follow it. */
#pragma once

#include "check/engine/plan.h"

/* How a trial went. Its steps are in recorded_plan. */
struct attempt {
    uint64_t identity; /* equal for trials that end in the same way */
    long steps, spent; /* the second counts a costly step as several */
    int actors;
};

/* The back end runs a trial that keeps as close to the plan as it can. */
typedef struct attempt plan_runner(const struct plan *plan, long budget);

/* Returns a plan, as simple as it can find in about `effort` steps, whose trial has the same
 * identity as the latest one. The plan lasts until the next call. */
const struct plan *shrink(struct attempt latest, plan_runner *runner, long effort);
