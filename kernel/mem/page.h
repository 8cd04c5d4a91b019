/* Physical pages, each with a count of references. */
#pragma once

#include "arch/address.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum page_mark {
    PAGE_HOLDS_OBJECTS = 1, /* kernel objects stand for words in it, and must go when it does */
    PAGE_IS_NAMED = 2,      /* any job can map it by name */
};

/* Filled in as the kernel boots. Neither may sleep. */
extern struct page_handlers {
    bool (*may_use_reserve)(void);            /* whether the caller may have the last few pages */
    void (*forget_objects)(const void *page); /* a page with PAGE_HOLDS_OBJECTS is being freed */
} page_handlers;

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
