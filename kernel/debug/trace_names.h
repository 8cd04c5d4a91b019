/* Gives a number to each thing that a trace mentions, and notes what the host needs to name it.
 * A number is 0 when there is no room for another. Only those that say so may sleep. */
#pragma once

#include "ipc/object.h"

void trace_names_clear(void);

void trace_name_thread(const struct thread *thread);

/* Where the calling thread stands in its source. */
int trace_name_site(void);

/* What a thread in the queue waits for: all of it, or the words before a program's object. */
int trace_name_queue(const struct wait_queue *queue, bool of_program);

/* One of the caller's objects, with its state as it stands in memory. May sleep. */
int trace_name_object(user_address address, enum object_kind kind, uint32_t *state);

/* The same number, for an object that the caller is using. */
int trace_name_use(const struct object_use *use);

/* The start of what the caller is printing. May sleep. */
int trace_name_output(user_address buffer, size_t size);

/* A thing in the kernel, and the words for what a call does to it (base/use.h). */
int trace_name_thing(uintptr_t key, const char *name);
int trace_name_phrase(const char *phrase);
