/* Takes regions, and pages, out of an address space. */
#include "arch/atomic.h"
#include "mem/heap.h"
#include "mem/tlb.h"
#include "proc/address_space.h"
#include <errno.h>

static void move_start(struct region *region, user_address start)
{
    region->offset += start - region->start;
    region->start = start;
}

/* Takes a range out of the regions. False if one must be split and there is no memory for that. */
static bool cut_regions(struct address_space *space, user_address start, user_address end)
{
    list_for_each (region, &space->regions, struct region, link) {
        if (region->end <= start || region->start >= end)
            continue;
        if (region->start < start && region->end > end) {
            struct region *upper = heap_allocate(sizeof *upper);
            if (upper == NULL)
                return false;
            *upper = *region;
            move_start(upper, end);
            region_count(upper, 1);
            list_insert_after(&space->regions, &region->link, &upper->link);
        }
        if (region->start < start) {
            region->end = start;
        } else if (region->end > end) {
            move_start(region, end);
        } else {
            list_remove(&space->regions, &region->link);
            region_count(region, -1);
            heap_free(region);
        }
    }
    return true;
}

static bool hide_page(page_entry *entry, uintptr_t address, void *context)
{
    (void)address, (void)context;
    __atomic_fetch_and(entry, ~PAGE_PRESENT, __ATOMIC_SEQ_CST);
    return true;
}

static bool release_page(page_entry *entry, uintptr_t address, void *context)
{
    (void)address, (void)context;
    page_release(entry_page(atomic_exchange(entry, 0)));
    return true;
}

/* A page may be reused only when no CPU can still reach it through its TLB. */
void address_space_remove_pages(struct address_space *space, user_address start, user_address end)
{
    paging_visit(space->root, start, end, hide_page, NULL);
    smp_flush_tlbs(space->root);
    paging_visit(space->root, start, end, release_page, NULL);
}

long address_space_unmap(struct address_space *space, user_address start, size_t size)
{
    if (start % PAGE_SIZE != 0 || size == 0 || start >= USER_TOP || size > USER_TOP - start)
        return -EINVAL;
    user_address end = start + page_round_up(size);

    mutex_acquire(&space->lock, WAIT_FOREVER);
    bool cut = cut_regions(space, start, end);
    if (cut)
        address_space_remove_pages(space, start, end);
    mutex_release(&space->lock);
    return cut ? 0 : -ENOMEM;
}
