/* Dumps of the whole system. They take no ordinary lock, so they work when it is stuck. */
#pragma once

#include "arch/trap.h"

/* Inside a report, with the others stopped: what each CPU runs, holds, and was called from.
 * `frame` is what this CPU was interrupted in, or NULL for the caller itself. */
void dump_cpus(const struct trap_frame *frame);

/* A whole report of threads, locks and CPUs, after which everything goes on. */
void dump_system(const struct trap_frame *frame);
