/* The regions of an address space: adding and filling them. */
#include "mem/address_space.h"
#include "mem/heap.h"
#include "mem/shared_memory.h"
#include "sync/atomic.h"
#include "sync/interrupts.h"
#include <errno.h>
#include <sys/mman.h>

enum { GAP = 16 * PAGE_SIZE }; /* left unmapped between regions; below a stack it is the guard */

/* The first region that ends after `address`, or NULL. */
static struct region *region_from(const struct address_space *space, user_address address)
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
    if (region->memory != NULL)
        shared_memory_count_region(region->memory, change);
}

static long add_region(struct address_space *space, user_address start, size_t size,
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
    return add_region(space, start, size, (struct region){.protection = protection, .kind = kind});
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

/* A private region that can be written gets a copy of the memory's page. */
static enum fault_result fill_from_memory(struct address_space *space, const struct region *region,
                                          user_address address)
{
    size_t offset = region->offset + page_round_down(address - region->start);
    void *page = shared_memory_page(region->memory, offset);
    if (page == NULL)
        return offset >= shared_memory_size(region->memory) ? PAGE_PAST_END : PAGE_NO_MEMORY;
    if (region->kind != REGION_SHARED && (region->protection & PROT_WRITE)) {
        void *original = page;
        page = page_duplicate(original);
        page_release(original);
    }
    return page != NULL && fill(space, region, address, page) != NULL ? PAGE_FILLED
                                                                      : PAGE_NO_MEMORY;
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
    if (region->memory != NULL)
        return fill_from_memory(space, region, address);
    return fill(space, region, address, NULL) != NULL ? PAGE_FILLED : PAGE_NO_MEMORY;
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

long address_space_map(struct address_space *space, user_address start, size_t size, int protection,
                       enum region_kind kind, struct shared_memory *memory, size_t offset)
{
    struct region model = {
        .protection = protection, .kind = kind, .memory = memory, .offset = offset};
    long result = offset < USER_TOP ? add_region(space, start, size, model) : -EOVERFLOW;
    enum fault_result filled = PAGE_FILLED;
    for (size_t done = 0; result >= 0 && filled == PAGE_FILLED && done < size; done += PAGE_SIZE)
        filled = address_space_fault(space, result + done, 0);
    if (filled != PAGE_NO_MEMORY)
        return result;
    address_space_unmap(space, result, size);
    return -ENOMEM;
}

struct shared_memory *address_space_mapping_at(struct address_space *space, user_address start,
                                               size_t *size)
{
    mutex_acquire(&space->lock, WAIT_FOREVER);
    const struct region *region = region_from(space, start);
    struct shared_memory *memory = region != NULL && region->start == start ? region->memory : NULL;
    if (memory != NULL) {
        shared_memory_hold(memory);
        *size = region->end - start;
    }
    mutex_release(&space->lock);
    return memory;
}

/* This needs no lock. An unmapped page is freed only when every CPU that runs in the space has
 * answered an interrupt, and this one does not answer until it holds the page. */
static void *pin_if_present(const struct address_space *space, user_address address)
{
    const page_entry needed = PAGE_PRESENT | PAGE_WRITABLE;
    interrupts_disable();
    const page_entry *place = paging_find(space->root, address);
    page_entry entry = place != NULL ? atomic_load(place) : 0;
    void *byte =
        (entry & needed) == needed ? (char *)entry_page(entry) + address % PAGE_SIZE : NULL;
    if (byte != NULL)
        page_hold(byte);
    interrupts_restore();
    return byte;
}

void *address_space_pin(struct address_space *space, user_address address)
{
    if (address >= USER_TOP)
        return NULL;
    void *byte;
    while ((byte = pin_if_present(space, address)) == NULL &&
           address_space_fault(space, address, FAULT_WRITE) == PAGE_FILLED)
        continue;
    return byte;
}
