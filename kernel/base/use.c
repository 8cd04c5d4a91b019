/* Gives out keys. */
#include "base/use.h"
#include "arch/atomic.h"

/* Above the numbers that the checker makes from ids, and below the kernel's addresses. */
static uintptr_t next_key = 1ul << 40;

uintptr_t use_new_key(int parts)
{
    return atomic_fetch_and_add(&next_key, 1 + parts);
}
