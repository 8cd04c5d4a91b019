/* Each thread's cache of freed blocks, which lets most calls of malloc and free do without a lock.
 *
 * To the heap, a cached block is taken. Only its thread touches a cache, so all that can come
 * between two of its instructions is a signal handler or a cancellation, and both are held back.
 * Whatever looks wrong here is left to the path with the lock, which names the mistake.
 */
#pragma once

#include "c/memory/heap.h"
#include "posix/thread.h"

/* There is a list for every size up to FINE_LIMIT, and then one for every COARSE_STEP. */
enum {
    FINE_LIMIT = 1024,
    COARSE_STEP = 256,
    GREATEST_CACHED = 8192,
    FINE_LISTS = FINE_LIMIT / HEAP_ALIGNMENT,
    LIST_COUNT = FINE_LISTS + (GREATEST_CACHED - FINE_LIMIT) / COARSE_STEP + 1,
    CACHE_BYTES = 256 * 1024,
};

struct heap_cache {
    size_t bytes; /* of all its blocks, with their headers */
    struct block *lists[LIST_COUNT];
    uint8_t batches[LIST_COUNT]; /* how many blocks each list got when it was last filled */
};

/* These three need the heap's lock, and act on the caller's cache. */

/* Returns a block and caches more of its size. NULL if the size, or the thread, has no cache. */
void *__baton_cache_fill(size_t size);
/* Takes back a block that is HEAP_IN_USE, into the cache or else into the heap. */
void __baton_cache_release(void *memory);
/* Gives every block back to the heap. */
void __baton_cache_empty(void);

/* The last list whose blocks need have no more than `size` bytes for data. */
ALWAYS_INLINE size_t list_within(size_t size)
{
    size_t fine = size / HEAP_ALIGNMENT;
    size_t coarse = FINE_LISTS - FINE_LIMIT / COARSE_STEP + size / COARSE_STEP;
    return fine < coarse ? fine : coarse;
}

/* The first list whose blocks all have room for `size` bytes, which is not 0. */
ALWAYS_INLINE size_t list_for(size_t size)
{
    return list_within(size - 1) + 1;
}

/* With the cache in it, so that a block that two threads free at the same instant is noticed. */
ALWAYS_INLINE uintptr_t guard_for(const struct heap_cache *cache, const struct block *block)
{
    return (uintptr_t)block->next_free ^ ~(uintptr_t)cache;
}

ALWAYS_INLINE void cache_push(struct heap_cache *cache, size_t list, struct block *block)
{
    set_state(block, CACHED);
    block->next_free = cache->lists[list];
    block->guard = guard_for(cache, block);
    cache->lists[list] = block;
    cache->bytes += block->size;
}

ALWAYS_INLINE bool is_intact(const struct heap_cache *cache, const struct block *block)
{
    return state_of(block) == CACHED && block->guard == guard_for(cache, block);
}

/* Hands out the first block of a list, which is intact, for `size` bytes. */
ALWAYS_INLINE void *cache_pop(struct heap_cache *cache, size_t list, size_t size)
{
    struct block *block = cache->lists[list];
    cache->lists[list] = block->next_free;
    cache->bytes -= block->size;
    block->guard = 0;
    size_t padding = block->size - HEADER_SIZE - round_up(size, HEAP_ALIGNMENT);
    set_state(block, USED + padding);
    if (padding != 0) {
        uintptr_t *fence = fence_of(block, padding);
        fence[0] = fence[1] = fence_value(block);
    }
    return block_at(block, HEADER_SIZE);
}

/* Holds back handlers and cancellation, as taking a library lock does. */
ALWAYS_INLINE void cache_enter(struct thread *self)
{
    self->block.library_locks++;
    self->block.cancel_disabled += CANCEL_HOLD;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
}

ALWAYS_INLINE void cache_leave(struct thread *self)
{
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    self->block.cancel_disabled -= CANCEL_HOLD;
    self->block.library_locks--;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
}

/* After `cache_take` or `cache_keep`: whether something that was held back may be waiting. */
ALWAYS_INLINE bool must_catch_up(void)
{
    const struct thread *self = this_thread();
    return __builtin_expect(self->block.signal_put_off | self->block.cancel_asynchronous, 0) != 0;
}

/* malloc without the lock. Returns NULL if the cache has no such block. */
ALWAYS_INLINE void *cache_take(size_t size)
{
    struct thread *self = this_thread();
    struct heap_cache *cache = self->heap_cache;
    if (cache == NULL || size - 1 >= GREATEST_CACHED)
        return NULL;
    size_t list = list_for(size);
    void *memory = NULL;
    cache_enter(self);
    if (__builtin_expect(cache->lists[list] != NULL && is_intact(cache, cache->lists[list]), true))
        memory = cache_pop(cache, list, size);
    cache_leave(self);
    return memory;
}

/* Whether `memory` is plainly a sound block in use. A neighbour that another thread is changing can
 * make a sound one fail. */
ALWAYS_INLINE bool is_plainly_in_use(void *memory)
{
    struct block *block = (struct block *)((uintptr_t)memory - HEADER_SIZE);
    if ((uintptr_t)memory % HEAP_ALIGNMENT != 0 || !heap_knows_page(block))
        return false;
    size_t padding = padding_of(block);
    return padding <= GREATEST_PADDING && end_is_sound(block, padding);
}

/* free without the lock. Returns false if it has done nothing. */
ALWAYS_INLINE bool cache_keep(void *memory)
{
    struct thread *self = this_thread();
    struct heap_cache *cache = self->heap_cache;
    if (cache == NULL || !is_plainly_in_use(memory))
        return false;
    struct block *block = block_at(memory, -HEADER_SIZE);
    size_t room = block->size - HEADER_SIZE;
    if (room - 1 >= GREATEST_CACHED || cache->bytes >= CACHE_BYTES)
        return false;
    cache_enter(self);
    cache_push(cache, list_within(room), block);
    cache_leave(self);
    return true;
}
