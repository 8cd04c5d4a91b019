/* The heap under malloc. Its callers hold one lock around every call. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { HEAP_ALIGNMENT = 16 };

enum heap_verdict { HEAP_IN_USE, HEAP_FREED, HEAP_UNKNOWN, HEAP_OVERRUN };

/* Returns NULL if there is not enough memory. The alignment is a power of two. */
void *__baton_heap_allocate(size_t size, size_t alignment);

/* Says what any pointer is. The two calls after it take only memory that is HEAP_IN_USE. */
enum heap_verdict __baton_heap_examine(void *memory);
void __baton_heap_release(void *memory);
size_t __baton_heap_size(void *memory);
