/* The checker for programs: runs one many times, each in another order, until something fails.
 *
 * Read it from the outside in: search.c picks the trials, trial.c runs one, turns.c lets one thread
 * move at a time, and policy.c says which. docs/checking.md tells what it finds.
 */
#pragma once

/* Does what the settings ask, reports, and powers off. The machine must have one CPU. */
_Noreturn void search_run(void);
