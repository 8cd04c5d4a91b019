/* The kernel's heap, for blocks of up to a page. Neither function sleeps. */
#pragma once

#include <stddef.h>

/* A zeroed block, aligned to 16 bytes; or NULL. */
void *heap_allocate(size_t size);

/* Takes NULL too. */
void heap_free(void *block);

/* How much of a page a block of that size uses up. */
size_t heap_footprint(size_t size);

size_t heap_blocks_in_use(void);
