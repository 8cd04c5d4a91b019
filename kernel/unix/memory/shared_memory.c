/* Keeps shared memory. Each object finds its pages by offset in a page table of its own. */
#include "unix/memory/shared_memory.h"
#include "mem/quota.h"
#include "proc/extension.h"
#include <errno.h>
#include <fcntl.h>
#include <string.h>

struct shared_memory {
    struct list_link link;
    char name[NAME_LIMIT]; /* empty unless it is in the list */
    bool is_named;         /* here or elsewhere */
    int holds, regions;
    size_t size;
    page_entry *pages;
    size_t cost; /* in pages, with its tables */
};

enum { TABLES_COST = 3 };

static struct mutex lock; /* guards the list, and every object */
static struct list named;

static struct shared_memory *find(const char *name)
{
    list_for_each (memory, &named, struct shared_memory, link) {
        if (strcmp(memory->name, name) == 0)
            return memory;
    }
    return NULL;
}

static bool charge(struct shared_memory *memory, size_t cost)
{
    if (!quota_take(cost * PAGE_SIZE))
        return false;
    memory->cost += cost;
    return true;
}

static void refund(struct shared_memory *memory, size_t cost)
{
    memory->cost -= cost;
    quota_give_back(cost * PAGE_SIZE);
}

static void free_if_unused(struct shared_memory *memory)
{
    if (memory->name[0] != '\0' || memory->holds > 0 || memory->regions > 0)
        return;
    refund(memory, memory->cost);
    if (memory->pages != NULL) {
        paging_clear(memory->pages);
        page_release(memory->pages);
    }
    quota_free(memory, sizeof *memory);
}

struct shared_memory *shared_memory_create(void)
{
    struct shared_memory *memory = quota_allocate(sizeof *memory);
    if (memory == NULL)
        return NULL;
    if (!charge(memory, 1) || (memory->pages = page_allocate()) == NULL) {
        free_if_unused(memory);
        return NULL;
    }
    memory->holds = 1;
    return memory;
}

static bool drop_page(page_entry *entry, uintptr_t offset, void *memory)
{
    (void)offset;
    page_release(entry_page(*entry));
    *entry = 0;
    refund(memory, 1);
    return true;
}

static void *find_page(const struct shared_memory *memory, size_t offset)
{
    const page_entry *entry = paging_find(memory->pages, offset);
    return entry != NULL && *entry != 0 ? entry_page(*entry) : NULL;
}

static void set_size(struct shared_memory *memory, size_t size)
{
    if (size < memory->size) {
        paging_visit(memory->pages, page_round_up(size), USER_TOP, drop_page, memory);
        char *last = find_page(memory, size);
        if (last != NULL)
            memset(last + size % PAGE_SIZE, 0, PAGE_SIZE - size % PAGE_SIZE);
    }
    memory->size = size;
}

long shared_memory_open(const char *name, int flags, struct shared_memory **opened)
{
    long result = 0;
    mutex_acquire(&lock, WAIT_FOREVER);
    struct shared_memory *memory = find(name);
    if (memory != NULL && (flags & O_CREAT) && (flags & O_EXCL)) {
        result = -EEXIST;
    } else if (memory != NULL) {
        memory->holds++;
        if (flags & O_TRUNC)
            set_size(memory, 0);
    } else if (!(flags & O_CREAT)) {
        result = -ENOENT;
    } else if ((memory = shared_memory_create()) == NULL) {
        result = -ENOSPC;
    } else {
        strlcpy(memory->name, name, sizeof memory->name);
        memory->is_named = true;
        list_append(&named, &memory->link);
    }
    mutex_release(&lock);
    if (result == 0)
        *opened = memory;
    return result;
}

static void add_to(struct shared_memory *memory, int *count, int change)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    *count += change;
    free_if_unused(memory);
    mutex_release(&lock);
}

void shared_memory_hold(struct shared_memory *memory)
{
    add_to(memory, &memory->holds, 1);
}

void shared_memory_close(struct shared_memory *memory)
{
    add_to(memory, &memory->holds, -1);
}

void shared_memory_count_region(struct shared_memory *memory, int change)
{
    add_to(memory, &memory->regions, change);
}

int shared_memory_regions(struct shared_memory *memory)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    int regions = memory->regions;
    mutex_release(&lock);
    return regions;
}

static bool mark_page(page_entry *entry, uintptr_t offset, void *is_named)
{
    (void)offset;
    page_set_mark(entry_page(*entry), PAGE_IS_NAMED, *(bool *)is_named);
    return true;
}

static void set_named(struct shared_memory *memory, bool is_named)
{
    memory->is_named = is_named;
    paging_visit(memory->pages, 0, page_round_up(memory->size), mark_page, &is_named);
}

void shared_memory_set_named(struct shared_memory *memory, bool is_named)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    set_named(memory, is_named);
    mutex_release(&lock);
}

long shared_memory_unlink(const char *name)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    struct shared_memory *memory = find(name);
    long result = memory != NULL ? 0 : -ENOENT;
    if (memory != NULL) {
        list_remove(&named, &memory->link);
        memory->name[0] = '\0';
        set_named(memory, false);
        free_if_unused(memory);
    }
    mutex_release(&lock);
    return result;
}

static void unlink_all(void)
{
    list_for_each (memory, &named, struct shared_memory, link)
        shared_memory_unlink(memory->name);
}

void shared_memory_init(void)
{
    static struct extension extension = {.reset = unlink_all};
    extension_register(&extension);
    mutex_init(&lock, "shared memory");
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

static void *add_page(struct shared_memory *memory, size_t offset)
{
    size_t cost = paging_find(memory->pages, offset) != NULL ? 1 : 1 + TABLES_COST;
    void *page = page_allocate();
    if (page == NULL)
        return NULL;
    page_set_mark(page, PAGE_IS_NAMED, memory->is_named);
    if (charge(memory, cost) && paging_map(memory->pages, offset, page, 0))
        return page;
    page_release(page);
    return NULL;
}

static void *hold_page(struct shared_memory *memory, size_t offset, bool fills_hole)
{
    void *page = NULL;
    mutex_acquire(&lock, WAIT_FOREVER);
    if (page_round_down(offset) < memory->size && (page = find_page(memory, offset)) == NULL &&
        fills_hole)
        page = add_page(memory, offset);
    if (page != NULL)
        page_hold(page);
    mutex_release(&lock);
    return page;
}

void *shared_memory_page(struct shared_memory *memory, size_t offset)
{
    return hold_page(memory, offset, true);
}

void *shared_memory_page_if_any(struct shared_memory *memory, size_t offset)
{
    return hold_page(memory, offset, false);
}
