/* Named shared memory: what shm_open makes. It lasts while it has a name or is open; its pages
 * last while they are mapped, too. All of these may sleep, and give a negated errno on failure. */
#pragma once

#include "mem/address_space.h"

struct shared_memory;

void shared_memory_init(void);

/* Takes O_CREAT, O_EXCL and O_TRUNC. */
long shared_memory_open(const char *name, int flags, struct shared_memory **opened);
void shared_memory_close(struct shared_memory *memory);
long shared_memory_unlink(const char *name);
void shared_memory_unlink_all(void); /* only while no program runs */

long shared_memory_resize(struct shared_memory *memory, size_t size);
size_t shared_memory_size(struct shared_memory *memory);

/* The page at an offset, with a reference for the caller; NULL if there is no memory for it. */
void *shared_memory_page(struct shared_memory *memory, size_t offset);
