/* Cuts a schedule down to few switches, so that a person can follow it. */
#pragma once

#include "check/program/plan.h"

/* Returns a plan, as simple as it can find in about `effort` steps, whose trial has the same
 * identity as the latest one. The plan lasts until the next call. */
const struct plan *shrink(uint64_t (*identity)(void), long effort);
