/* What the rows of lib/common/system_calls.h tell the tracer and the checker. */
#pragma once

#include "ipc/object.h"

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

    /* Traits that go together. */
    CALL_WAITS = CALL_OBJECT | CALL_ACQUIRES,
    CALL_SIGNALS = CALL_OBJECT | CALL_RELEASES,
    CALL_LOCKS = CALL_WAITS | CALL_TAKES,
    CALL_UNLOCKS = CALL_SIGNALS | CALL_DROPS,
};

struct call {
    const char *name;
    const char *words; /* NULL if the call is no step. With an object, %s stands for its name */
    unsigned traits;
    const char *phrase; /* for when it has named its thing, which %s stands for; or NULL */
    bool is_traced;     /* then its first argument is an object of this kind: */
    enum object_kind kind;
};

extern const struct call call_table[SYSTEM_CALL_COUNT + 1];

/* Any number will do: a call that does not exist is no step, and is not traced. */
static inline const struct call *call_numbered(uint64_t number)
{
    return &call_table[number < SYSTEM_CALL_COUNT ? number : SYSTEM_CALL_COUNT];
}
