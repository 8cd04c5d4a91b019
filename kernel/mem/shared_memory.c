/* Keeps named shared memory. Each object finds its pages by offset in a page table of its own. */
#include "mem/shared_memory.h"
#include "mem/heap.h"
#include <errno.h>
#include <fcntl.h>
#include <string.h>

struct shared_memory {
    struct list_link link;
    char name[NAME_LIMIT];
    bool has_name;
    int opens;
    size_t size;
    page_entry *pages;
    size_t cost; /* in pages, with its tables */
};

enum { OBJECT_COST = 2, TABLES_COST = 3 };

static struct mutex lock; /* guards these, and every object */
static struct list named;
static size_t total_cost;

void shared_memory_init(void)
{
    mutex_init(&lock, "shared memory");
}

static struct shared_memory *find(const char *name)
{
    list_for_each (memory, &named, struct shared_memory, link) {
        if (strcmp(memory->name, name) == 0)
            return memory;
    }
    return NULL;
}

/* A name outlives the program that made it, so together they may have only half of memory. */
static bool can_afford(size_t cost)
{
    return total_cost + cost <= page_count_total() / 2;
}

static void charge(struct shared_memory *memory, size_t cost)
{
    memory->cost += cost;
    total_cost += cost;
}

static struct shared_memory *create(const char *name)
{
    struct shared_memory *memory = can_afford(OBJECT_COST) ? heap_allocate(sizeof *memory) : NULL;
    if (memory == NULL || (memory->pages = page_allocate()) == NULL) {
        heap_free(memory);
        return NULL;
    }
    strlcpy(memory->name, name, sizeof memory->name);
    memory->has_name = true;
    charge(memory, OBJECT_COST);
    list_append(&named, &memory->link);
    return memory;
}

static void free_if_unused(struct shared_memory *memory)
{
    if (memory->has_name || memory->opens > 0)
        return;
    total_cost -= memory->cost;
    paging_clear(memory->pages);
    page_release(memory->pages);
    heap_free(memory);
}

static bool erase_from(page_entry *entry, uintptr_t offset, void *size)
{
    size_t kept = *(size_t *)size > offset ? *(size_t *)size - offset : 0;
    memset((char *)entry_page(*entry) + kept, 0, PAGE_SIZE - kept);
    return true;
}

/* Pages beyond the end stay, as they may be mapped; they read as zero. */
static void set_size(struct shared_memory *memory, size_t size)
{
    if (size < memory->size)
        paging_visit(memory->pages, page_round_down(size), USER_TOP, erase_from, &size);
    memory->size = size;
}

long shared_memory_open(const char *name, int flags, struct shared_memory **opened)
{
    long result = 0;
    mutex_acquire(&lock, WAIT_FOREVER);
    struct shared_memory *memory = find(name);
    if (memory != NULL && (flags & O_CREAT) && (flags & O_EXCL))
        result = -EEXIST;
    else if (memory == NULL && !(flags & O_CREAT))
        result = -ENOENT;
    else if (memory == NULL && (memory = create(name)) == NULL)
        result = -ENOSPC;
    if (result == 0) {
        memory->opens++;
        if (flags & O_TRUNC)
            set_size(memory, 0);
        *opened = memory;
    }
    mutex_release(&lock);
    return result;
}

void shared_memory_close(struct shared_memory *memory)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    memory->opens--;
    free_if_unused(memory);
    mutex_release(&lock);
}

static bool unname_page(page_entry *entry, uintptr_t offset, void *context)
{
    (void)offset, (void)context;
    page_set_mark(entry_page(*entry), PAGE_IS_NAMED, false);
    return true;
}

long shared_memory_unlink(const char *name)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    struct shared_memory *memory = find(name);
    long result = memory != NULL ? 0 : -ENOENT;
    if (memory != NULL) {
        list_remove(&named, &memory->link);
        memory->has_name = false;
        paging_visit(memory->pages, 0, USER_TOP, unname_page, NULL);
        free_if_unused(memory);
    }
    mutex_release(&lock);
    return result;
}

void shared_memory_unlink_all(void)
{
    list_for_each (memory, &named, struct shared_memory, link)
        shared_memory_unlink(memory->name);
}

long shared_memory_resize(struct shared_memory *memory, size_t size)
{
    if (size > page_count_total() * PAGE_SIZE)
        return -EFBIG;
    mutex_acquire(&lock, WAIT_FOREVER);
    set_size(memory, size);
    mutex_release(&lock);
    return 0;
}

size_t shared_memory_size(struct shared_memory *memory)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    size_t size = memory->size;
    mutex_release(&lock);
    return size;
}

static void *find_or_add_page(struct shared_memory *memory, size_t offset)
{
    const page_entry *entry = paging_find(memory->pages, offset);
    if (entry != NULL && *entry != 0)
        return entry_page(*entry);
    size_t cost = entry != NULL ? 1 : 1 + TABLES_COST;
    void *page = can_afford(cost) ? page_allocate() : NULL;
    if (page == NULL)
        return NULL;
    charge(memory, cost);
    page_set_mark(page, PAGE_IS_NAMED, memory->has_name);
    if (paging_map(memory->pages, offset, page, 0))
        return page;
    page_release(page);
    return NULL;
}

void *shared_memory_page(struct shared_memory *memory, size_t offset)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    void *page = offset < USER_TOP ? find_or_add_page(memory, offset) : NULL;
    if (page != NULL)
        page_hold(page);
    mutex_release(&lock);
    return page;
}
