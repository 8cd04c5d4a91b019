/* Arithmetic on addresses. The kernel reaches all of physical memory at DIRECT_MAP. */
#pragma once

#include "arch/layout.h"
#include <stdint.h>

static inline void *from_physical(uintptr_t physical)
{
    return (void *)(physical + DIRECT_MAP);
}

static inline uintptr_t to_physical(const void *direct)
{
    return (uintptr_t)direct - DIRECT_MAP;
}

static inline uintptr_t page_round_down(uintptr_t address)
{
    return address & ~(uintptr_t)(PAGE_SIZE - 1);
}

static inline uintptr_t page_round_up(uintptr_t address)
{
    return page_round_down(address + PAGE_SIZE - 1);
}
