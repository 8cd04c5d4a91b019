/* A heap of blocks with boundary tags.
 *
 * A region is one mapping, filled with blocks and closed by an empty one. Free blocks merge with
 * their neighbours and wait in bins by size. A region that is wholly free goes back to the kernel.
 */
#include "c/memory/heap.h"

#include <stdint.h>

#include "c/fail.h"

struct region {
    struct region *next;
    uint32_t size;
    bool dedicated; /* to one large block */
};

enum {
    REGION_OVERHEAD = sizeof(struct region) + HEADER_SIZE,
    LEAST_REGION = 32 * 1024,
    GREATEST_REGION = 1024 * 1024,
    GREATEST_REQUEST = INT32_MAX,
    EXACT_BINS = 32,
    BIN_COUNT = 64,
};

struct library_lock __baton_heap_lock = {.unseen = true};
uint64_t __baton_known_pages[KNOWN_GROUPS];

static struct block *bins[BIN_COUNT];
static uint64_t filled_bins; /* a bit may stay set for a bin that has emptied */
static struct region *regions;
static size_t shared_size;   /* of all regions that are not dedicated */
static struct region *spare; /* a free one, kept so that a malloc and free in a loop stay cheap */

static void shape(struct block *block, size_t size, uint64_t state)
{
    block->size = (uint32_t)size;
    set_state(block, state);
    block_at(block, block->size)->previous_size = block->size;
}

/* Small sizes have a bin each, and larger ones a bin for each power of two. */
static int bin_for(size_t size)
{
    size_t units = size / HEAP_ALIGNMENT;
    return units < EXACT_BINS ? (int)units
                              : EXACT_BINS + __builtin_clzl(EXACT_BINS) - __builtin_clzl(units);
}

ALWAYS_INLINE void add_to_bin(struct block *block, size_t size)
{
    int bin = bin_for(size);
    shape(block, size, FREE);
    block->link = &bins[bin];
    block->next_free = bins[bin];
    if (block->next_free != NULL)
        block->next_free->link = &block->next_free;
    bins[bin] = block;
    filled_bins |= 1UL << bin;
}

void __baton_heap_damaged(struct block *block)
{
    __baton_fail("The heap is damaged at %p: a write after free, or past the end of a block",
                 (void *)block_at(block, HEADER_SIZE));
}

ALWAYS_INLINE void take_from_bin(struct block *block)
{
    struct block *next = block->next_free;
    if (state_of(block) != FREE || block->link == NULL || *block->link != block ||
        (next != NULL && next->link != &block->next_free))
        __baton_heap_damaged(block);
    *block->link = next;
    if (next != NULL)
        next->link = block->link;
}

static struct block *take_fitting(size_t size)
{
    for (uint64_t left = filled_bins & UINT64_MAX << bin_for(size); left != 0; left &= left - 1) {
        int bin = __builtin_ctzl(left);
        struct block *block = bins[bin];
        if (block == NULL) {
            filled_bins &= ~(1UL << bin);
        } else if (block->size >= size) {
            take_from_bin(block);
            return block;
        }
    }
    return NULL;
}

/* Moves the region that holds `address` to the front of the list, and returns it or NULL. */
static struct region *find_region(const void *address)
{
    for (struct region **link = &regions; *link != NULL; link = &(*link)->next) {
        struct region *region = *link;
        if ((uintptr_t)address - (uintptr_t)(region + 1) < region->size - REGION_OVERHEAD) {
            *link = region->next;
            region->next = regions;
            regions = region;
            return region;
        }
    }
    return NULL;
}

static void set_known(uintptr_t page, bool known)
{
    uint64_t group = page / PAGES_IN_GROUP, bit = 1UL << page % PAGES_IN_GROUP;
    uint64_t *entry = &__baton_known_pages[group % KNOWN_GROUPS];
    if (*entry >> 32 == group)
        __atomic_store_n(entry, known ? *entry | bit : *entry & ~bit, __ATOMIC_RELAXED);
    else if (known)
        __atomic_store_n(entry, group << 32 | bit, __ATOMIC_RELAXED);
}

static void unmap_region(struct region *region)
{
    for (size_t offset = 0; offset < region->size; offset += PAGE_SIZE)
        set_known(((uintptr_t)region + offset) / PAGE_SIZE, false);
    find_region(region + 1); /* which brings it to the front */
    regions = region->next;
    shared_size -= region->dedicated ? 0 : region->size;
    system_call(SYS_munmap, region, region->size);
}

static void replace_spare(struct region *region)
{
    if (spare != NULL)
        unmap_region(spare);
    spare = region;
}

/* Returns the one block of a new region, or NULL. */
static struct block *map_region(size_t size, bool dedicated)
{
    size = round_up(size, PAGE_SIZE);
    struct region *region = size <= UINT32_MAX ? map_pages(size) : NULL;
    if (region == NULL)
        return NULL;
    *region = (struct region){regions, (uint32_t)size, dedicated};
    regions = region;
    shared_size += dedicated ? 0 : size;
    struct block *block = block_at(region + 1, 0);
    shape(block, size - REGION_OVERHEAD, USED);
    struct block *end = block_at(block, block->size);
    set_state(end, USED);
    return block;
}

/* Memory is committed at once, and copied by fork, so the heap grows by only half of its size. */
static struct block *grow(size_t size)
{
    size_t needed = size + REGION_OVERHEAD;
    bool dedicated = size >= LARGE_BLOCK;
    if (!dedicated && spare != NULL && spare->size >= needed) {
        struct block *block = block_at(spare + 1, 0);
        spare = NULL;
        return block;
    }
    size_t step = shared_size / 2 < LEAST_REGION ? LEAST_REGION : shared_size / 2;
    step = step < GREATEST_REGION ? step : GREATEST_REGION;
    struct block *block = map_region(dedicated || needed > step ? needed : step, dedicated);
    if (block != NULL)
        return block;
    replace_spare(NULL);
    return map_region(needed, dedicated);
}

/* Frees the start of a block so that its data is aligned, and returns the rest. */
static struct block *trim_front(struct block *block, size_t alignment)
{
    uintptr_t data = (uintptr_t)block + HEADER_SIZE;
    if (data % alignment == 0)
        return block;
    size_t front = round_up(data + sizeof(struct block), alignment) - data;
    struct block *rest = block_at(block, (ptrdiff_t)front);
    shape(rest, block->size - front, USED);
    add_to_bin(block, front);
    return rest;
}

void *__baton_heap_allocate(size_t size, size_t alignment)
{
    if (size > GREATEST_REQUEST || alignment > GREATEST_REQUEST)
        return NULL;
    size = HEADER_SIZE + round_up(size > 0 ? size : 1, HEAP_ALIGNMENT);
    size_t room = size + (alignment > HEAP_ALIGNMENT ? alignment + sizeof(struct block) : 0);
    struct block *block = take_fitting(room);
    if (block == NULL)
        block = grow(room);
    if (block == NULL)
        return NULL;
    block = trim_front(block, alignment);

    /* A small block in the tail of a dedicated region would keep the whole of it from going. */
    size_t least_tail = size >= LARGE_BLOCK ? PAGE_SIZE : sizeof(struct block);
    if (block->size - size >= least_tail)
        add_to_bin(block_at(block, (ptrdiff_t)size), block->size - size);
    else
        size = block->size;
    shape(block, size, USED);
    return block_at(block, HEADER_SIZE);
}

enum heap_verdict __baton_heap_examine(void *memory)
{
    struct block *block = block_at(memory, -HEADER_SIZE);
    if ((uintptr_t)memory % HEAP_ALIGNMENT != 0 || find_region(block) == NULL)
        return HEAP_UNKNOWN;
    uint64_t state = state_of(block);
    if (state - USED > GREATEST_PADDING)
        return state == FREE || state == CACHED ? HEAP_FREED : HEAP_UNKNOWN;
    if (block->size < LARGE_BLOCK)
        set_known((uintptr_t)block / PAGE_SIZE, true);
    return end_is_sound(block, state - USED) ? HEAP_IN_USE : HEAP_OVERRUN;
}

void __baton_heap_release(void *memory)
{
    struct block *block = block_at(memory, -HEADER_SIZE);
    struct block *next = block_at(block, block->size);
    struct block *previous = block_at(block, -(ptrdiff_t)block->previous_size);
    size_t size = block->size;
    set_state(block, FREE); /* it outlasts a merge, and betrays a second free */
    if (state_of(next) == FREE) {
        take_from_bin(next);
        size += next->size;
    }
    if (previous != block && state_of(previous) == FREE) {
        take_from_bin(previous);
        size += previous->size;
        block = previous;
    }

    if (block->previous_size != 0 || block_at(block, (ptrdiff_t)size)->size != 0) {
        add_to_bin(block, size);
        return;
    }
    struct region *region = (struct region *)block - 1;
    shape(block, size, FREE);
    if (region->dedicated)
        unmap_region(region);
    else
        replace_spare(region);
}

size_t __baton_heap_size(void *memory)
{
    struct block *block = block_at(memory, -HEADER_SIZE);
    return block->size - HEADER_SIZE - padding_of(block);
}
