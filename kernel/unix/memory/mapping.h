/* Shared memory in a process's address space. All of these may sleep. */
#pragma once

#include "unix/memory/shared_memory.h"

/* Adds a region that maps `memory` from `offset`, and returns its start or a negated errno. With
 * `start` 0, it finds a place. What lies within the memory's size is filled at once, and the rest
 * on first use if the memory has grown by then. */
long address_space_map(struct address_space *space, user_address start, size_t size, int protection,
                       enum region_kind kind, struct shared_memory *memory, size_t offset);

/* The shared memory that a region maps from exactly `start`, held for the caller, and that region's
 * size; or NULL. */
struct shared_memory *address_space_mapping_at(struct address_space *space, user_address start,
                                               size_t *size);

/* Takes out the pages of `memory` that lie past `size`, so that their next use faults. */
void address_space_forget(struct address_space *space, const struct shared_memory *memory,
                          size_t size);
