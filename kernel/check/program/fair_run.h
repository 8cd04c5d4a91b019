/* A fair run ends a trial: actors take turns in a ring, by a rule that a token need not spell out.
 * It shows whether stuck threads are ever freed, and takes a long program to its end. */
#pragma once

#include "check/program/trial.h"

void fair_run_reset(void);

/* The rest of the trial is this stretch, whose alternative is a run. */
void fair_run_begin(struct stretch stretch);
bool fair_run_is_on(void);

/* Gives a verdict if the run is over. */
void fair_run_judge(void);
struct choice fair_run_choose(void);
