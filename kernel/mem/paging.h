/* Four-level page tables. Callers do the locking. */
#pragma once

#include "mem/page.h"

typedef uint64_t page_entry;

#define PAGE_PRESENT 0x1ul
#define PAGE_WRITABLE 0x2ul
#define PAGE_USER 0x4ul
#define PAGE_DIRTY 0x40ul
#define PAGE_SHARED 0x200ul /* ours, not the processor's: fork shares the page */
#define PAGE_NO_EXECUTE (1ul << 63)
#define PAGE_ADDRESS 0x000ffffffffff000ul

extern page_entry *kernel_root;

static inline void *entry_page(page_entry entry)
{
    return from_physical(entry & PAGE_ADDRESS);
}

/* Replaces the boot tables with ones in which nothing is both writable and executable. */
void paging_init(void);

/* A root table with an empty lower half and the kernel's upper half, or NULL. */
page_entry *paging_create(void);

/* The last-level entry for an address, or NULL if no table reaches it. */
page_entry *paging_find(page_entry *root, uintptr_t address);

/* The kernel's pointer to a byte of the tables that this CPU has loaded, with a reference to its
 * page for the caller. NULL unless the byte is present and writable. It needs no lock. */
void *paging_pin(page_entry *root, uintptr_t address);

/* Maps a page, which then holds the caller's reference. False if there is no memory for a table. */
bool paging_map(page_entry *root, uintptr_t address, void *page, page_entry rights);

/* Calls `visit` on each entry in use in a range of the lower half, until one call returns false. */
typedef bool page_visitor(page_entry *entry, uintptr_t address, void *context);
bool paging_visit(page_entry *root, uintptr_t start, uintptr_t end, page_visitor *visit,
                  void *context);

/* Releases every page and table of the lower half. */
void paging_clear(page_entry *root);
