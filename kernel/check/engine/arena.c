/* One run of pages, used from the bottom by each trial and from the top for what is kept. */
#include "check/engine/arena.h"
#include "base/panic.h"
#include "mem/page.h"
#include <string.h>

enum { SIZE = 256 << 20, MARGIN = 16 << 20 };

static char *bottom, *next, *top;

void arena_init(void)
{
    bottom = next = page_allocate_run(SIZE);
    if (bottom == NULL)
        panic("the checker needs %d MiB of memory for itself", SIZE >> 20);
    top = bottom + SIZE;
}

static size_t aligned(size_t size)
{
    size = (size + 7) & ~7ul;
    ASSERT(size <= (size_t)(top - next));
    return size;
}

void *arena_allocate(size_t size)
{
    size = aligned(size);
    next += size;
    return memset(next - size, 0, size);
}

bool arena_is_low(void)
{
    return top - next < MARGIN;
}

void arena_reset(void)
{
    next = bottom;
}

void *arena_keep(size_t size)
{
    return top -= aligned(size);
}
