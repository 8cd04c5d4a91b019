/* The well-known mistakes that show in the present state of a program. Each function here adds a
 * `Cause:` line to a report, and perhaps a `Remedy:`, or nothing if it sees no such mistake. */
#pragma once

#include "proc/fault.h"
#include "sched/job.h"
#include "sched/thread.h"

/* The other CPUs must be stopped. */
void cause_report_deadlock(const struct job *job);

/* Names the other party to a thread's misuse. The other CPUs must be running. Returns whether
 * there is one. */
bool cause_report_misuse(const struct thread *thread, const struct fault *fault);

/* For a thing in private memory: one process does `waits`, and another `signals` to its own. */
void cause_report_copy(const char *name, int waiter, const char *waits, int signaller,
                       const char *signals);
