/* The well-known mistakes that show in a trial's steps. A function that reports adds a `Cause:`
 * line, and perhaps a `Remedy:`, and cites the steps that show it. Without those it says nothing.
 */
#pragma once

#include "check/program/program_log.h"
#include "proc/fault.h"

/* Call before the fault becomes the verdict. */
void cause_note_fault(const struct fault *fault);

/* For any verdict but a race. Returns whether it found a cause. */
bool cause_report(void);

/* Whether the object that a step asks for is used as a lock: a semaphore may be a signal or a
 * count. */
bool cause_is_lock(const struct step *use);
