/* The policy: carries out a strategy, one choice at a time, and keeps it fair. */
#pragma once

#include "check/program/trial.h"

void policy_init(uint64_t seed);

/* Around each trial. */
void policy_begin(long schedule, long schedules, long budget);
void policy_end(void);

struct choice policy_choose(void);
