/* The regions of an address space: adding and filling them. */
#include "arch/atomic.h"
#include "mem/heap.h"
#include "proc/address_space.h"
#include <errno.h>
#include <sys/mman.h>

enum { GAP = 16 * PAGE_SIZE }; /* left unmapped between regions; below a stack it is the guard */

struct region *region_from(const struct address_space *space, user_address address)
{
    list_for_each (region, &space->regions, struct region, link) {
        if (region->end > address)
            return region;
    }
    return NULL;
}

static user_address find_room(const struct address_space *space, size_t size)
{
    user_address start = USER_MAPPINGS;
    list_for_each (region, &space->regions, struct region, link) {
        if (region->start >= start + size + GAP)
            break;
        if (region->end + GAP > start)
            start = region->end + GAP;
    }
    return start;
}

void region_count(const struct region *region, int change)
{
    if (region->source != NULL)
        region->source->count(region->memory, change);
}

long address_space_add(struct address_space *space, user_address start, size_t size,
                       struct region model)
{
    struct region *region = size <= USER_TOP ? heap_allocate(sizeof *region) : NULL;
    if (region == NULL)
        return -ENOMEM;
    size = page_round_up(size);

    mutex_acquire(&space->lock, WAIT_FOREVER);
    if (start == 0)
        start = find_room(space, size);
    struct region *next = region_from(space, start);
    long result = (long)start;
    if (start > USER_TOP - size) {
        result = -ENOMEM;
    } else if (next != NULL && next->start < start + size) {
        result = -EEXIST;
    } else {
        *region = model;
        region->start = start;
        region->end = start + size;
        region_count(region, 1);
        list_insert_after(&space->regions, next != NULL ? next->link.previous : space->regions.last,
                          &region->link);
    }
    mutex_release(&space->lock);

    if (result < 0)
        heap_free(region);
    return result;
}

long address_space_reserve(struct address_space *space, user_address start, size_t size,
                           int protection, enum region_kind kind)
{
    return address_space_add(space, start, size,
                             (struct region){.protection = protection, .kind = kind});
}

static page_entry rights_in(const struct region *region)
{
    return (region->protection != PROT_NONE ? PAGE_USER : 0) |
           (region->protection & PROT_WRITE ? PAGE_WRITABLE : 0) |
           (region->protection & PROT_EXEC ? 0 : PAGE_NO_EXECUTE) |
           (region->kind == REGION_SHARED ? PAGE_SHARED : 0);
}

static void *fill(struct address_space *space, const struct region *region, user_address address,
                  void *page)
{
    if (page == NULL && (page = page_allocate()) == NULL)
        return NULL;
    if (paging_map(space->root, address, page, rights_in(region)))
        return page;
    page_release(page);
    return NULL;
}

void *address_space_insert(struct address_space *space, user_address address, void *page)
{
    void *inserted = NULL;
    mutex_acquire(&space->lock, WAIT_FOREVER);
    const struct region *region = region_from(space, address);
    if (region != NULL && region->start <= address && address_space_peek(space, address) == NULL)
        inserted = fill(space, region, address, page);
    else if (page != NULL)
        page_release(page); /* another thread has changed the region under us */
    mutex_release(&space->lock);
    return inserted;
}

static enum fault_result make_present(struct address_space *space, user_address address, int access)
{
    const struct region *region = region_from(space, address);
    if (region == NULL)
        return PAGE_UNMAPPED;
    if (address < region->start)
        return region->kind == REGION_STACK && region->start - address <= GAP ? PAGE_GUARD
                                                                              : PAGE_UNMAPPED;
    if (access == PROT_READ ? region->protection == PROT_NONE : !(region->protection & access))
        return PAGE_FORBIDDEN;
    if (address_space_peek(space, address) != NULL)
        return PAGE_FILLED;
    void *page = NULL;
    if (region->source != NULL) {
        size_t offset = region->offset + page_round_down(address - region->start);
        enum fault_result found = region->source->find_page(region, offset, &page);
        if (found != PAGE_FILLED)
            return found;
    }
    return fill(space, region, address, page) != NULL ? PAGE_FILLED : PAGE_NO_MEMORY;
}

enum fault_result address_space_fault(struct address_space *space, user_address address,
                                      uint64_t error)
{
    int access = error & FAULT_FETCH ? PROT_EXEC : error & FAULT_WRITE ? PROT_WRITE : PROT_READ;
    mutex_acquire(&space->lock, WAIT_FOREVER);
    enum fault_result result = make_present(space, address, access);
    mutex_release(&space->lock);
    return result;
}

long address_space_map_fresh(struct address_space *space, size_t size, int protection,
                             enum region_kind kind)
{
    bool filled = kind != REGION_STACK && protection != PROT_NONE;
    if (!page_can_spare(filled ? size / PAGE_SIZE : 0))
        return -ENOMEM;
    long start = address_space_reserve(space, 0, size, protection, kind);
    for (size_t done = 0; filled && start >= 0 && done < size; done += PAGE_SIZE) {
        void *page = page_allocate();
        if (page == NULL || address_space_insert(space, start + done, page) == NULL) {
            address_space_unmap(space, start, size);
            return -ENOMEM;
        }
    }
    return start;
}

void *address_space_pin(struct address_space *space, user_address address)
{
    if (address >= USER_TOP)
        return NULL;
    void *byte;
    while ((byte = paging_pin(space->root, address)) == NULL &&
           address_space_fault(space, address, FAULT_WRITE) == PAGE_FILLED)
        continue;
    return byte;
}
