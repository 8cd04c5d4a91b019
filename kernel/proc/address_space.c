/* Creates, copies and destroys address spaces. Fork copies writable pages at once. */
#include "proc/address_space.h"
#include "mem/heap.h"

struct address_space *address_space_create(void)
{
    struct address_space *space = heap_allocate(sizeof *space);
    if (space == NULL || (space->root = paging_create()) == NULL) {
        heap_free(space);
        return NULL;
    }
    mutex_init(&space->lock, "address space");
    return space;
}

void address_space_destroy(struct address_space *space)
{
    paging_clear(space->root);
    list_for_each (region, &space->regions, struct region, link) {
        region_count(region, -1);
        heap_free(region);
    }
    page_release(space->root);
    heap_free(space);
}

static bool copy_page(page_entry *entry, uintptr_t address, void *root)
{
    void *page = entry_page(*entry);
    if ((*entry & PAGE_WRITABLE) && !(*entry & PAGE_SHARED))
        page = page_duplicate(page);
    else
        page_hold(page);
    if (page == NULL)
        return false;
    if (paging_map(root, address, page, *entry & ~PAGE_ADDRESS))
        return true;
    page_release(page);
    return false;
}

static bool copy_regions(struct address_space *copy, const struct address_space *original)
{
    list_for_each (region, &original->regions, struct region, link) {
        struct region *twin = heap_allocate(sizeof *twin);
        if (twin == NULL)
            return false;
        *twin = *region;
        region_count(twin, 1);
        list_append(&copy->regions, &twin->link);
        if (!paging_visit(original->root, region->start, region->end, copy_page, copy->root))
            return false;
    }
    return true;
}

struct address_space *address_space_copy(struct address_space *original)
{
    struct address_space *copy = address_space_create();
    if (copy == NULL)
        return NULL;
    mutex_acquire(&original->lock, WAIT_FOREVER);
    bool copied = copy_regions(copy, original);
    mutex_release(&original->lock);
    if (copied)
        return copy;
    address_space_destroy(copy);
    return NULL;
}

static void *peek(const struct address_space *space, user_address address, page_entry needed)
{
    const page_entry *entry = address < USER_TOP ? paging_find(space->root, address) : NULL;
    if (entry == NULL || (*entry & needed) != needed)
        return NULL;
    return (char *)entry_page(*entry) + address % PAGE_SIZE;
}

void *address_space_peek(const struct address_space *space, user_address address)
{
    return peek(space, address, PAGE_PRESENT);
}

void *address_space_peek_writable(const struct address_space *space, user_address address)
{
    return peek(space, address, PAGE_PRESENT | PAGE_WRITABLE);
}
