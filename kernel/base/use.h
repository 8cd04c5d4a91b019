/* How a system call tells the checker and the trace what it does to a thing that lies in the kernel
 * and not in the program's memory: a file, a queue, a System V semaphore, a signal.
 *
 * Call these in the thread that makes the call, with no spinlock held. With nobody listening, each
 * costs one test.
 */
#pragma once

#include "base/event.h"
#include <stdint.h>

enum { USE_NAME_SIZE = 80 };

struct use {
    enum { USE_NAMES, USE_RELEASES, USE_ACQUIRES, USE_LEAVES, USE_COUNTS } kind;
    uintptr_t key;
    const char *name, *phrase;
    int value;
};

/* A number that stands for one thing, and is never given out again. The few after it are free for
 * that thing's parts. */
uintptr_t use_new_key(int parts);

/* Whoever waits for the process acquires this. */
static inline uintptr_t use_key_of_process(int pid)
{
    return (uintptr_t)pid * 2;
}

/* The call works on this thing. Reports give the name as it stands, as in: writes to file "log". */
static inline void use_name(uintptr_t key, const char *name)
{
    event_emit(EVENT_USE, &(struct use){.kind = USE_NAMES, .key = key, .name = name});
}

/* The same, for a call whose phrase depends on what it is asked to do. The phrase must last. Each
 * is a line of the report, where a second use_name only replaces the first. */
static inline void use_as(const char *phrase, uintptr_t key, const char *name)
{
    event_emit(EVENT_USE,
               &(struct use){.kind = USE_NAMES, .key = key, .name = name, .phrase = phrase});
}

/* The thing that the call named is left with this value, or with so many messages. */
static inline void use_value(int value)
{
    event_emit(EVENT_USE, &(struct use){.kind = USE_LEAVES, .value = value});
}

/* All that the call does is to add 1 or -1 to the semaphore that it named, which may so be a lock.
 */
static inline void use_count(int change)
{
    event_emit(EVENT_USE, &(struct use){.kind = USE_COUNTS, .value = change});
}

/* All that the caller has done so far happens before whatever follows a later use_acquire with the
 * same key. */
static inline void use_release(uintptr_t key)
{
    event_emit(EVENT_USE, &(struct use){.kind = USE_RELEASES, .key = key});
}

static inline void use_acquire(uintptr_t key)
{
    event_emit(EVENT_USE, &(struct use){.kind = USE_ACQUIRES, .key = key});
}
