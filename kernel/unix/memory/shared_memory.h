/* Shared memory: a row of bytes that can be mapped, read and written. It is what shm_open makes,
 * and what holds the bytes of a file or a System V segment. It lasts while it has a name, is held
 * or is mapped, and it counts against the quota. A page is allocated when it is first needed.
 *
 * All of these may sleep, and give a negated errno on failure.
 */
#pragma once

#include "proc/address_space.h"

struct shared_memory;

void shared_memory_init(void);

/* Of size 0, without a name, and held by the caller; or NULL. */
struct shared_memory *shared_memory_create(void);

/* Takes O_CREAT, O_EXCL and O_TRUNC. On success the caller holds it. */
long shared_memory_open(const char *name, int flags, struct shared_memory **opened);
void shared_memory_hold(struct shared_memory *memory);
void shared_memory_close(struct shared_memory *memory);
long shared_memory_unlink(const char *name);

/* Whether its pages have the mark PAGE_IS_NAMED, for memory whose name is kept elsewhere. */
void shared_memory_set_named(struct shared_memory *memory, bool is_named);

/* No size may pass that of the machine's memory: -EFBIG. Pages that are cut off stay in the
 * address spaces that have them, until address_space_forget. */
long shared_memory_resize(struct shared_memory *memory, size_t size);
size_t shared_memory_size(struct shared_memory *memory);

/* A region holds the memory that it maps. It says so with 1, and later with -1. */
void shared_memory_count_region(struct shared_memory *memory, int change);
int shared_memory_regions(struct shared_memory *memory);

/* The page at an offset, with a reference for the caller. NULL if it lies past the end, or if there
 * is no memory for it; for the second function, also if it is still a hole. */
void *shared_memory_page(struct shared_memory *memory, size_t offset);
void *shared_memory_page_if_any(struct shared_memory *memory, size_t offset);

/* These return how many bytes they moved. A write makes the memory larger if it must. Callers see
 * to it that one write or resize runs at a time. */
long shared_memory_read(struct shared_memory *memory, size_t offset, user_address to, size_t size);
long shared_memory_write(struct shared_memory *memory, size_t offset, user_address from,
                         size_t size);
