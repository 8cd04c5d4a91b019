/* The steps that are system calls: what each means for happens-before, and how a report words it.
 */
#pragma once

#include "check/program/trial.h"
#include "debug/call_table.h"

/* Before and after the caller's system call. The first may turn it into a harmless one. */
void calls_hear_start(struct actor *self, struct trap_frame *frame, bool inside_library);
void calls_hear_end(struct actor *self, struct trap_frame *frame);

/* The caller has been woken, and may have a lock to take again. */
void calls_hear_resume(struct actor *self);

/* The caller's thread is ending. */
void calls_hear_exit(struct actor *self);
