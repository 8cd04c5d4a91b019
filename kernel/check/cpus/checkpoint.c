/* Saves and restores the kernel's variables and the pages that it has allocated. */
#include "check/cpus/checkpoint.h"
#include "arch/multiboot.h"
#include "base/panic.h"
#include "check/cpus/boundary.h"
#include "mem/paging.h"
#include <string.h>

#define PAGE_DIRTY 0x40ul /* set by the processor when the page is written */

enum { RANGE_COUNT = sizeof boot_memory.free.ranges / sizeof(struct range) };

/* The allocator takes pages from the start of each free range, so those in use lie together. */
static struct used_memory {
    char *start, *copy;
    size_t size;
} used[RANGE_COUNT];

static char *variables_copy;

void checkpoint_init(void)
{
    for (int i = 0; i < boot_memory.free.count; i++)
        used[i].start = from_physical(boot_memory.free.ranges[i].start);
}

static void *take_from_top(size_t size)
{
    size = page_round_up(size);
    for (int i = boot_memory.free.count - 1; i >= 0; i--) {
        struct range *range = &boot_memory.free.ranges[i];
        if (range->end - range->start >= size) {
            range->end -= size;
            return from_physical(range->end);
        }
    }
    panic("this machine has too little memory for the checker");
}

void *checkpoint_allocate_outside(size_t size)
{
    return memset(take_from_top(size), 0, size);
}

void checkpoint_save(void)
{
    variables_copy = take_from_top(kernel_end - kernel_data);
    for (int i = 0; i < boot_memory.free.count; i++) {
        used[i].size = (char *)from_physical(boot_memory.free.ranges[i].start) - used[i].start;
        used[i].copy = take_from_top(used[i].size);
        memcpy(used[i].copy, used[i].start, used[i].size);
    }
    memcpy(variables_copy, kernel_data, kernel_end - kernel_data);
}

/* Most of the variables are tables that a test never writes. */
static void restore_variables(void)
{
    for (const char *page = kernel_data; page < kernel_end; page += PAGE_SIZE) {
        if (*paging_find(kernel_root, (uintptr_t)page) & PAGE_DIRTY)
            memcpy((char *)page, variables_copy + (page - kernel_data), PAGE_SIZE);
    }
}

void checkpoint_restore(void)
{
    restore_variables(); /* first, as the page tables are among the rest */
    for (int i = 0; i < boot_memory.free.count; i++)
        memcpy(used[i].start, used[i].copy, used[i].size);
}
