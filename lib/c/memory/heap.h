/* The heap under malloc. Its callers hold its lock around every call but `heap_knows_page`. */
#pragma once

#include "c/memory/block.h"
#include "posix/pages.h"

enum heap_verdict { HEAP_IN_USE, HEAP_FREED, HEAP_UNKNOWN, HEAP_OVERRUN };

extern struct library_lock __baton_heap_lock;

/* Returns NULL if there is not enough memory. The alignment is a power of two. */
void *__baton_heap_allocate(size_t size, size_t alignment);

/* Says what any pointer is. The two calls after it take only memory that is HEAP_IN_USE, though a
 * cache releases its blocks too. Its owner may ask a block's size without the lock. */
enum heap_verdict __baton_heap_examine(void *memory);
void __baton_heap_release(void *memory);
size_t __baton_heap_size(void *memory);

/* Ends the program, because a block that is not in use has been written to. */
_Noreturn void __baton_heap_damaged(struct block *block);

/* The pages in which `examine` has lately found a block. An entry has the number of a group of
 * pages in its upper half, and a bit for each of those pages in its lower half. */
enum { PAGES_IN_GROUP = 32, KNOWN_GROUPS = 256 };
extern uint64_t __baton_known_pages[KNOWN_GROUPS];

/* If so, a header at `address` can be read without a fault. If not, only `examine` can tell. */
ALWAYS_INLINE bool heap_knows_page(const void *address)
{
    uintptr_t page = (uintptr_t)address / PAGE_SIZE, group = page / PAGES_IN_GROUP;
    uint64_t entry = __atomic_load_n(&__baton_known_pages[group % KNOWN_GROUPS], __ATOMIC_RELAXED);
    return entry >> 32 == group && (entry >> page % PAGES_IN_GROUP & 1);
}
