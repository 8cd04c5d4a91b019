/* The page allocator. No page is touched until it is needed, which keeps booting quick. */
#include "mem/page.h"
#include "arch/atomic.h"
#include "arch/multiboot.h"
#include "base/panic.h"
#include "spin/spinlock.h"
#include <string.h>

enum { RESERVED_PAGES = 512, HEADROOM_PAGES = 256 };

struct page_record {
    int references;
    unsigned marks;
};

struct free_page {
    struct free_page *next;
};

struct page_handlers page_handlers;

static struct page_record *records; /* one for each physical page */
static size_t total;

static struct spinlock lock = SPINLOCK_INIT("pages"); /* guards these, and boot_memory.free */
static struct free_page *free_list;
static size_t free_count;

static struct page_record *record_of(const void *page)
{
    return &records[to_physical(page) / PAGE_SIZE];
}

/* Takes memory that has never been used, or returns NULL. */
static void *take_fresh(size_t size)
{
    for (int i = 0; i < boot_memory.free.count; i++) {
        struct range *range = &boot_memory.free.ranges[i];
        if (range->end - range->start >= size) {
            range->start += size;
            return from_physical(range->start - size);
        }
    }
    return NULL;
}

void page_init(void)
{
    uintptr_t top = 0;
    for (int i = 0; i < boot_memory.free.count; i++) {
        struct range range = boot_memory.free.ranges[i];
        total += (range.end - range.start) / PAGE_SIZE;
        top = range.end > top ? range.end : top;
    }
    size_t size = page_round_up(top / PAGE_SIZE * sizeof *records);
    records = take_fresh(size);
    if (records == NULL)
        panic("this machine has too little memory");
    free_count = total -= size / PAGE_SIZE;
}

static size_t kept_from_caller(void)
{
    return page_handlers.may_use_reserve() ? 0 : RESERVED_PAGES;
}

bool page_can_spare(size_t count)
{
    return page_count_free() >= kept_from_caller() + HEADROOM_PAGES + count;
}

static void *take_page(void)
{
    size_t reserve = kept_from_caller();
    void *page = NULL;

    spinlock_acquire(&lock);
    if (free_count > reserve) {
        free_count--;
        page = free_list != NULL ? free_list : take_fresh(PAGE_SIZE);
        if (free_list != NULL)
            free_list = free_list->next;
    }
    spinlock_release(&lock);

    if (page != NULL)
        *record_of(page) = (struct page_record){.references = 1};
    return page;
}

void *page_allocate(void)
{
    void *page = take_page();
    return page != NULL ? memset(page, 0, PAGE_SIZE) : NULL;
}

void *page_duplicate(const void *original)
{
    void *page = take_page();
    return page != NULL ? memcpy(page, original, PAGE_SIZE) : NULL;
}

void *page_allocate_run(size_t size)
{
    size = page_round_up(size);
    spinlock_acquire(&lock);
    void *run = take_fresh(size);
    free_count -= run != NULL ? size / PAGE_SIZE : 0;
    spinlock_release(&lock);
    return run;
}

void page_hold(const void *page)
{
    atomic_fetch_and_add(&record_of(page)->references, 1);
}

void page_release(const void *page)
{
    int references = atomic_fetch_and_add(&record_of(page)->references, -1);
    ASSERT(references > 0);
    if (references > 1)
        return;
    struct free_page *freed = (struct free_page *)page_round_down((uintptr_t)page);
    if (page_has_mark(freed, PAGE_HOLDS_OBJECTS))
        page_handlers.forget_objects(freed);

    spinlock_acquire(&lock);
    freed->next = free_list;
    free_list = freed;
    free_count++;
    spinlock_release(&lock);
}

void page_set_mark(const void *page, enum page_mark mark, bool set)
{
    if (set)
        __atomic_fetch_or(&record_of(page)->marks, mark, __ATOMIC_SEQ_CST);
    else
        __atomic_fetch_and(&record_of(page)->marks, ~mark, __ATOMIC_SEQ_CST);
}

bool page_has_mark(const void *page, enum page_mark mark)
{
    return (atomic_load(&record_of(page)->marks) & mark) != 0;
}

size_t page_count_free(void)
{
    return atomic_load(&free_count);
}

size_t page_count_total(void)
{
    return total;
}
