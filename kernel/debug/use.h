/* How a system call tells the checker and the trace what it does to a thing that lies in the kernel
 * and not in the program's memory: a file, a queue, a System V semaphore, a signal.
 *
 * Call these in the thread that makes the call, with no spinlock held. With nobody listening, each
 * costs one test.
 */
#pragma once

#include "debug/event.h"
#include <stdint.h>

enum { USE_NAME_SIZE = 80 };

struct use {
    enum { USE_NAMES, USE_RELEASES, USE_ACQUIRES } kind;
    uintptr_t key;
    const char *name;
};

/* A number that stands for one thing, and is never given out again. The few after it are free for
 * that thing's parts. */
uintptr_t use_new_key(int parts);

/* The call works on this thing. Reports give the name as it stands, as in: writes to file "log". */
static inline void use_name(uintptr_t key, const char *name)
{
    event_emit(EVENT_USE, &(struct use){USE_NAMES, key, name});
}

/* All that the caller has done so far happens before whatever follows a later use_acquire with the
 * same key. */
static inline void use_release(uintptr_t key)
{
    event_emit(EVENT_USE, &(struct use){USE_RELEASES, key, NULL});
}

static inline void use_acquire(uintptr_t key)
{
    event_emit(EVENT_USE, &(struct use){USE_ACQUIRES, key, NULL});
}
