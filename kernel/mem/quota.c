/* Counts the bytes that are charged to the quota. */
#include "mem/quota.h"
#include "arch/atomic.h"
#include "mem/heap.h"
#include "mem/page.h"

static size_t taken;

bool quota_take(size_t size)
{
    size_t limit = page_count_total() / 2 * PAGE_SIZE;
    for (size_t before; size <= limit - (before = atomic_load(&taken));) {
        if (atomic_compare_and_swap(&taken, before, before + size))
            return true;
    }
    return false;
}

void quota_give_back(size_t size)
{
    atomic_fetch_and_add(&taken, -size);
}

void *quota_allocate(size_t size)
{
    if (!quota_take(heap_footprint(size)))
        return NULL;
    void *block = heap_allocate(size);
    if (block == NULL)
        quota_give_back(heap_footprint(size));
    return block;
}

void quota_free(void *block, size_t size)
{
    if (block != NULL)
        quota_give_back(heap_footprint(size));
    heap_free(block);
}
