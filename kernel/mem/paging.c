/* Builds, walks and frees page tables. */
#include "mem/paging.h"
#include "arch/atomic.h"
#include "arch/x86.h"
#include "base/panic.h"
#include "spin/interrupts.h"
#include <string.h>

enum { ENTRIES = 512, LOWER_HALF = ENTRIES / 2, ROOT_LEVEL = 3, PAGE_LARGE = 0x80 };

extern const char kernel_text[], kernel_rodata[], kernel_data[], kernel_end[];

page_entry *kernel_root;

/* How many bytes one entry covers. Level 0 holds the entries for pages. */
static uintptr_t span(int level)
{
    return (uintptr_t)PAGE_SIZE << 9 * level;
}

static size_t index_at(uintptr_t address, int level)
{
    return (address >> (12 + 9 * level)) % ENTRIES;
}

static page_entry *descend(page_entry *table, uintptr_t address, int to_level, bool create)
{
    for (int level = ROOT_LEVEL; level > to_level; level--) {
        page_entry *entry = &table[index_at(address, level)];
        if (*entry == 0) {
            void *below = create ? page_allocate() : NULL;
            if (below == NULL)
                return NULL;
            *entry = to_physical(below) | PAGE_PRESENT | PAGE_WRITABLE |
                     (address < USER_TOP ? PAGE_USER : 0);
        }
        table = entry_page(*entry);
    }
    return &table[index_at(address, to_level)];
}

static void map_for_kernel(uintptr_t address, int level, page_entry value)
{
    page_entry *entry = descend(kernel_root, address, level, true);
    ASSERT(entry != NULL);
    *entry = value;
}

static void map_image(const char *start, const char *end, page_entry rights)
{
    for (uintptr_t address = (uintptr_t)start; address < (uintptr_t)end; address += PAGE_SIZE)
        map_for_kernel(address, 0, (address - KERNEL_BASE) | PAGE_PRESENT | rights);
}

void paging_init(void)
{
    const page_entry data = PAGE_WRITABLE | PAGE_NO_EXECUTE;
    kernel_root = page_allocate();
    for (uintptr_t physical = 0; physical < PHYSICAL_LIMIT; physical += span(1))
        map_for_kernel(DIRECT_MAP + physical, 1, physical | PAGE_PRESENT | PAGE_LARGE | data);
    map_image(kernel_text, kernel_rodata, 0);
    map_image(kernel_rodata, kernel_data, PAGE_NO_EXECUTE);
    map_image(kernel_data, kernel_end, data);
    for (uintptr_t offset = 0; offset < KERNEL_STACKS_SIZE; offset += span(1))
        map_for_kernel(KERNEL_STACKS + offset, 0, 0); /* every root shares these tables for good */
    write_page_root(to_physical(kernel_root));
}

page_entry *paging_create(void)
{
    page_entry *root = page_allocate();
    if (root != NULL)
        memcpy(root + LOWER_HALF, kernel_root + LOWER_HALF, PAGE_SIZE / 2);
    return root;
}

page_entry *paging_find(page_entry *root, uintptr_t address)
{
    return descend(root, address, 0, false);
}

/* This needs no lock. An unmapped page is freed only when every CPU that uses the tables has
 * answered an interrupt, and this one does not answer until it holds the page. */
void *paging_pin(page_entry *root, uintptr_t address)
{
    const page_entry needed = PAGE_PRESENT | PAGE_WRITABLE;
    interrupts_disable();
    const page_entry *place = address < USER_TOP ? paging_find(root, address) : NULL;
    page_entry entry = place != NULL ? atomic_load(place) : 0;
    void *byte =
        (entry & needed) == needed ? (char *)entry_page(entry) + address % PAGE_SIZE : NULL;
    if (byte != NULL)
        page_hold(byte);
    interrupts_restore();
    return byte;
}

bool paging_map(page_entry *root, uintptr_t address, void *page, page_entry rights)
{
    page_entry *entry = descend(root, address, 0, true);
    if (entry != NULL)
        *entry = to_physical(page) | PAGE_PRESENT | rights;
    return entry != NULL;
}

static bool visit_table(page_entry *table, int level, uintptr_t base, uintptr_t start,
                        uintptr_t end, page_visitor *visit, void *context)
{
    size_t first = start > base ? index_at(start, level) : 0;
    size_t last = end - base < ENTRIES * span(level) ? index_at(end - 1, level) : ENTRIES - 1;
    for (size_t i = first; i <= last; i++) {
        if (table[i] == 0)
            continue;
        uintptr_t at = base + i * span(level);
        bool goes_on = level == 0 ? visit(&table[i], at, context)
                                  : visit_table(entry_page(table[i]), level - 1, at, start, end,
                                                visit, context);
        if (!goes_on)
            return false;
    }
    return true;
}

bool paging_visit(page_entry *root, uintptr_t start, uintptr_t end, page_visitor *visit,
                  void *context)
{
    return start >= end || visit_table(root, ROOT_LEVEL, 0, start, end, visit, context);
}

static void clear_table(page_entry *table, int level, int count)
{
    for (int i = 0; i < count; i++) {
        if (table[i] == 0)
            continue;
        void *page = entry_page(table[i]);
        table[i] = 0;
        if (level > 0)
            clear_table(page, level - 1, ENTRIES);
        page_release(page);
    }
}

void paging_clear(page_entry *root)
{
    clear_table(root, ROOT_LEVEL, LOWER_HALF);
}
