/* The well-known mistakes with a condition variable. Call these inside a report. Each returns
 * whether the step log shows its mistake, and if so has given the cause and the remedy. */
#pragma once

#include "check/program/program_log.h"

/* `wait` is the step at which an actor is stuck. */
bool condvar_report_lost_signal(struct step *wait);
bool condvar_report_stolen_signal(struct step *wait);

bool condvar_report_if_for_while(void);
