/* The back end for programs: runs one many times, each in another order, until something fails.
 *
 * Read it from the outside in: search.c picks the trials, trial.c runs one, turns.c lets one thread
 * move at a time, and policy.c says which. docs/checking.md tells what it finds.
 */
#pragma once

/* With the setting `check`, check_start searches, reports and powers off. It needs one CPU. */
#include "base/hooks.h"
