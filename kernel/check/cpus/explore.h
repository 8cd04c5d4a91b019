/* The back end for `check --kernel`: runs a kernel test on real CPUs that take turns.
 *
 *   hooks.c, instructions.h   make a step of each access, and of `cli`, `sti`, `pause` and `hlt`
 *   steps.c, choices.c        choose at each step which CPU goes on, and when a timer fires
 *   relay.c, devices.c        carry that out
 *   booting.c                 ends a boot that hangs
 *   checkpoint.c              puts the machine back between schedules
 *   verdicts.c, panics.c      judge a schedule
 *   cpu_log*.c                record it and explain it
 *
 * Only the `explore` variant of the kernel has this folder. No other file knows of it: the linker
 * sends the kernel's calls of NAME to any __wrap_NAME here, which may call __real_NAME.
 */
#pragma once

#include "check/engine/verdict.h"

/* The schedule has passed, or has been cut at its budget. Call both of these inside a report. */
_Noreturn void explore_next(bool was_cut);

/* Ends the report, and the search. */
_Noreturn void explore_fail(enum verdict verdict);
