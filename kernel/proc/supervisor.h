/* The supervisor: the kernel thread that starts the first program, reports a deadlocked job, and
 * ends the run when the first job is over. */
#pragma once

#include "proc/image.h"

void supervisor_init(void);

/* The first program, as the settings name it. These end the run, with a message, if they fail. */
void supervisor_load_program(struct image *image);
void supervisor_start_program(struct image *image);

_Noreturn void supervisor_run(void);

/* Has it look at the suspect jobs. It may be called with any lock held but the timers'. */
void supervisor_wake_soon(void);

/* The first process has ended, with this wait status. */
void supervisor_note_end(int status);
