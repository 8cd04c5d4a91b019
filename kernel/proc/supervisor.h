/* The supervisor: the kernel's first thread. It looks at each job that may be over or stuck, and
 * ends the run when the first job is over. */
#pragma once

void supervisor_init(void);

_Noreturn void supervisor_run(void);

/* Has it look at the suspect jobs. It may be called with any lock held but the timers'. */
void supervisor_wake_soon(void);

/* The first process has ended, with this wait status. */
void supervisor_note_end(int status);

/* Powers off, with a wait status as the result. */
_Noreturn void supervisor_end_run(int status);
