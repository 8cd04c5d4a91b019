/* The steps that are system calls: what each means for happens-before, and how a report words it.
 */
#pragma once

#include "check/program/trial.h"

enum call_trait {
    CALL_OBJECT = 1 << 0,   /* its first argument is a synchronization object */
    CALL_RELEASES = 1 << 1, /* before it runs */
    CALL_ACQUIRES = 1 << 2, /* if it succeeds */
    CALL_TAKES = 1 << 3,    /* the caller then holds the object */
    CALL_DROPS = 1 << 4,
    CALL_ADVANCES = 1 << 5, /* success is progress, even if it looks like the last time */
    CALL_HIDDEN = 1 << 6,   /* too dull for a report */
    CALL_MAY_KILL = 1 << 7,
    CALL_LOOKS = 1 << 8, /* unless it changes something, a loop of it waits for another thread */
};

struct call {
    const char *words; /* NULL if the call is no step. With an object, %s stands for its name */
    unsigned traits;
};

const struct call *call_numbered(uint64_t number);

/* Before and after the caller's system call. The first may turn it into a harmless one. */
void calls_hear_start(struct actor *self, struct trap_frame *frame, bool inside_library);
void calls_hear_end(struct actor *self, const struct trap_frame *frame);

/* The caller has been woken, and may have a lock to take again. */
void calls_hear_resume(struct actor *self);

/* The caller's thread is ending. */
void calls_hear_exit(struct actor *self);
