/* A block of the heap: its header, and the checks that the heap and the threads' caches share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum { HEAP_ALIGNMENT = 16, LARGE_BLOCK = 128 * 1024 };

struct block {
    uint32_t size;          /* with this header */
    uint32_t previous_size; /* 0 for the first of a region */
    uint64_t seal;          /* tells the states from each other, and all from damage */
    /* A block in use keeps the program's data from here on. */
    struct block *next_free;
    union {
        struct block **link; /* in a bin: what points to it */
        uintptr_t guard;     /* in a cache: betrays a write to `next_free` */
    };
};

enum { HEADER_SIZE = offsetof(struct block, next_free) };

/* A cache may hand out a block that is larger than was asked for. Its state is then USED plus the
 * bytes of padding, and the padding starts with a fence: two words that betray an overrun. */
enum { FREE = 0x46524545, CACHED, USED, GREATEST_PADDING = 512 };

ALWAYS_INLINE struct block *block_at(void *base, ptrdiff_t offset)
{
    return (struct block *)((char *)base + offset);
}

/* A block's owner changes its seal without the heap's lock, so a seal is read and written whole. */
ALWAYS_INLINE uint64_t state_of(const struct block *block)
{
    uint64_t rest =
        __atomic_load_n(&block->seal, __ATOMIC_RELAXED) ^ (uintptr_t)block ^ block->size;
    return rest >> 32 | rest << 32;
}

ALWAYS_INLINE void set_state(struct block *block, uint64_t state)
{
    __atomic_store_n(&block->seal, (uintptr_t)block ^ block->size ^ state << 32, __ATOMIC_RELAXED);
}

/* More than GREATEST_PADDING unless the block is in use. */
ALWAYS_INLINE size_t padding_of(const struct block *block)
{
    return state_of(block) - USED;
}

ALWAYS_INLINE uintptr_t *fence_of(struct block *block, size_t padding)
{
    return (uintptr_t *)block_at(block, (ptrdiff_t)(block->size - padding));
}

ALWAYS_INLINE uintptr_t fence_value(const struct block *block)
{
    return (uintptr_t)block ^ 0xa5c3b4d296e187f9;
}

/* For a block in use: whether what follows the program's data is as the library left it. */
ALWAYS_INLINE bool end_is_sound(struct block *block, size_t padding)
{
    const uintptr_t *fence = fence_of(block, padding);
    if (padding != 0 && (fence[0] != fence_value(block) || fence[1] != fence_value(block)))
        return false;
    const struct block *next = block_at(block, block->size);
    return state_of(next) - FREE <= USED - FREE + GREATEST_PADDING &&
           next->previous_size == block->size;
}
