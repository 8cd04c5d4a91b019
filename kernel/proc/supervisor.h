/* The supervisor: the kernel's first thread. It looks at each job that may be over or stuck, and
 * ends the run when the first job is over. */
#pragma once

#include <stdint.h>

void supervisor_init(void);

_Noreturn void supervisor_run(void);

/* Has it look at the suspect jobs. It may be called with any lock held but the timers'. */
void supervisor_wake_soon(void);

/* The first process has ended, with this wait status. */
void supervisor_note_end(int status);

/* Powers off, with a wait status as the result. */
_Noreturn void supervisor_end_run(int status);

/* When the processes that it left are to be stopped. Ask at once, and then ten times a second: a
 * long sleep puts it off. */
uint64_t supervisor_grace_ends(void);
