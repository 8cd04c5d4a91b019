/* Memory straight from the kernel. */
#pragma once

#include "posix/internal.h"

#include <sys/mman.h>

enum { PAGE_SIZE = 4096 };

static inline size_t round_up(size_t size, size_t power_of_two)
{
    return (size + power_of_two - 1) & ~(power_of_two - 1);
}

/* Returns NULL if there is not enough memory, and leaves errno alone. */
static inline void *map_pages(size_t size)
{
    long start =
        system_call(SYS_mmap, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return start < 0 ? NULL : (void *)start;
}
