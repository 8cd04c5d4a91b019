/* The quota on memory that can outlive the process that asked for it: named shared memory, files,
 * messages and the like. Together they may have half of memory, so that the next program still has
 * room to run. Neither function sleeps. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* False, with nothing taken, if so many bytes are not left. */
bool quota_take(size_t size);
void quota_give_back(size_t size);

/* heap_allocate and heap_free, with the block counted against the quota. */
void *quota_allocate(size_t size);
void quota_free(void *block, size_t size);
