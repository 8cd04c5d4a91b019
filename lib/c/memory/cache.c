/* Moves blocks between a thread's cache and the heap, many for each taking of the lock. */
#include "c/memory/cache.h"

#include <string.h>

enum {
    CALLS_BEFORE_CACHE = 64, /* a thread that seldom allocates is not worth a cache's memory */
    THREAD_HAS_ENDED = UINT8_MAX,
    GREATEST_BATCH = 64,
    BATCH_BYTES = 32 * 1024,
};

/* Returns the caller's cache, or NULL. A trace and the checker must see every block come and go. */
static struct heap_cache *open_cache(void)
{
    struct thread *self = this_thread();
    if (self->heap_cache != NULL || __baton_program.watched || self->heap_calls == THREAD_HAS_ENDED)
        return self->heap_cache;
    if (++self->heap_calls < CALLS_BEFORE_CACHE)
        return NULL;
    self->heap_calls = 0;
    struct heap_cache *cache = __baton_heap_allocate(sizeof *cache, HEAP_ALIGNMENT);
    if (cache != NULL)
        self->heap_cache = memset(cache, 0, sizeof *cache);
    return cache;
}

/* A list that keeps running out gets one block more each time. */
static void fill_list(struct heap_cache *cache, size_t list, size_t size)
{
    size_t room = round_up(size, size <= FINE_LIMIT ? HEAP_ALIGNMENT : COARSE_STEP);
    if (cache->batches[list] < GREATEST_BATCH && cache->batches[list] * room < BATCH_BYTES)
        cache->batches[list]++;
    for (int count = 0; count < cache->batches[list]; count++) {
        void *memory = __baton_heap_allocate(room, HEAP_ALIGNMENT);
        if (memory == NULL)
            return;
        cache_push(cache, list, block_at(memory, -HEADER_SIZE));
        if (cache->bytes >= CACHE_BYTES)
            return;
    }
}

void *__baton_cache_fill(size_t size)
{
    struct heap_cache *cache = size - 1 < GREATEST_CACHED ? open_cache() : NULL;
    if (cache == NULL)
        return NULL;
    size_t list = list_for(size);
    if (cache->lists[list] == NULL)
        fill_list(cache, list, size);
    if (cache->lists[list] == NULL)
        return NULL;
    if (!is_intact(cache, cache->lists[list]))
        __baton_heap_damaged(cache->lists[list]);
    return cache_pop(cache, list, size);
}

void __baton_cache_empty(void)
{
    struct heap_cache *cache = this_thread()->heap_cache;
    if (cache == NULL || cache->bytes == 0)
        return;
    for (size_t list = 0; list < LIST_COUNT; list++) {
        for (struct block *block; (block = cache->lists[list]) != NULL;) {
            if (!is_intact(cache, block))
                __baton_heap_damaged(block);
            cache->lists[list] = block->next_free;
            __baton_heap_release(block_at(block, HEADER_SIZE));
        }
        cache->batches[list] /= 2;
    }
    cache->bytes = 0;
}

void __baton_cache_release(void *memory)
{
    struct block *block = block_at(memory, -HEADER_SIZE);
    size_t room = block->size - HEADER_SIZE;
    struct heap_cache *cache = open_cache();
    /* A program that gives back much should not find regions kept for the sake of a few blocks. */
    if (cache != NULL && (cache->bytes >= CACHE_BYTES || room >= LARGE_BLOCK))
        __baton_cache_empty();
    if (cache != NULL && room <= GREATEST_CACHED)
        cache_push(cache, list_within(room), block);
    else
        __baton_heap_release(memory);
}

void __baton_cache_close(void)
{
    struct thread *self = this_thread();
    self->heap_calls = THREAD_HAS_ENDED;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    if (self->heap_cache == NULL)
        return;
    library_lock_acquire(&__baton_heap_lock);
    __baton_cache_empty();
    __baton_heap_release(self->heap_cache);
    self->heap_cache = NULL;
    library_lock_release(&__baton_heap_lock);
}
