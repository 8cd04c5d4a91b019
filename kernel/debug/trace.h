/* The trace: who ran, waited and woke whom, kept for the host to draw (docs/traces.md).
 * Without the setting `trace`, none of these does anything. */
#pragma once

#include "base/hooks.h"
#include "sched/thread.h"

/* Sets memory aside and starts to record; under the checker, only trace_restart starts it. */
void trace_init(void);

/* Forgets everything, and records from now. No program may be running. */
void trace_restart(void);

/* Records nothing more until a restart. */
void trace_pause(void);

/* Inside a report: tells of one edge of the wait-for graph. */
void trace_report_wait(const struct thread *waiter, int holder);
