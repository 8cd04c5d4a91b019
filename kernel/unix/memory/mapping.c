/* Makes shared memory the source of a region's pages. */
#include "unix/memory/mapping.h"
#include <errno.h>
#include <sys/mman.h>

/* A private region that can be written gets a copy of the memory's page. */
static enum fault_result find_page(const struct region *region, size_t offset, void **page)
{
    *page = shared_memory_page(region->memory, offset);
    if (*page == NULL)
        return offset >= shared_memory_size(region->memory) ? PAGE_PAST_END : PAGE_NO_MEMORY;
    if (region->kind != REGION_SHARED && (region->protection & PROT_WRITE)) {
        void *original = *page;
        *page = page_duplicate(original);
        page_release(original);
    }
    return *page != NULL ? PAGE_FILLED : PAGE_NO_MEMORY;
}

static const struct region_source source = {shared_memory_count_region, find_page};

long address_space_map(struct address_space *space, user_address start, size_t size, int protection,
                       enum region_kind kind, struct shared_memory *memory, size_t offset)
{
    struct region model = {.protection = protection,
                           .kind = kind,
                           .source = &source,
                           .memory = memory,
                           .offset = offset};
    long result = offset < USER_TOP ? address_space_add(space, start, size, model) : -EOVERFLOW;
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

void address_space_forget(struct address_space *space, const struct shared_memory *memory,
                          size_t size)
{
    size = page_round_up(size);
    mutex_acquire(&space->lock, WAIT_FOREVER);
    list_for_each (region, &space->regions, struct region, link) {
        size_t kept = size > region->offset ? size - region->offset : 0;
        if (region->memory == memory && kept < region->end - region->start)
            address_space_remove_pages(space, region->start + kept, region->end);
    }
    mutex_release(&space->lock);
}
