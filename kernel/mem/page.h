/* Physical pages, each with a count of references. The kernel reaches them at DIRECT_MAP. */
#pragma once

#include "arch/layout.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum page_mark {
    PAGE_HOLDS_OBJECTS = 1, /* kernel objects stay attached to it, and must go when it does */
    PAGE_IS_NAMED = 2,      /* any job can map it by name */
};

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

void page_init(void);

/* A page with one reference, or NULL: zeroed, or a copy of another. The last few are kept for the
 * kernel and the shell, so that they outlive a program that takes all it can. */
void *page_allocate(void);
void *page_duplicate(const void *original);

/* Whether the caller could take so many, and leave some for what cannot be refused politely: a
 * stack that grows, or a thread that has to wait. */
bool page_can_spare(size_t count);

/* Contiguous memory that is never freed, and not zeroed; or NULL. */
void *page_allocate_run(size_t size);

/* These take any address in the page. The last release frees it. */
void page_hold(const void *page);
void page_release(const void *page);
void page_set_mark(const void *page, enum page_mark mark, bool set);
bool page_has_mark(const void *page, enum page_mark mark);

size_t page_count_free(void);
size_t page_count_total(void);
