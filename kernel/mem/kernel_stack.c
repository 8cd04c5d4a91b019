/* Keeps kernel stacks in an area of slots: the lower half of each is its guard. */
#include "mem/kernel_stack.h"
#include "arch/atomic.h"
#include "mem/paging.h"
#include "mem/tlb.h"
#include "spin/spinlock.h"

enum {
    SLOT_SIZE = 2 * KERNEL_STACK_SIZE,
    SLOT_COUNT = THREAD_LIMIT + 256, /* the CPUs have some, and so do threads being buried */
    STACK_PAGES = KERNEL_STACK_SIZE / PAGE_SIZE,
    SPARE_LIMIT = 128,
};

_Static_assert(KERNEL_STACKS_SIZE >= SLOT_COUNT * SLOT_SIZE, "the area has tables for every slot");

static struct spinlock lock =
    SPINLOCK_INIT("kernel stacks"); /* guards these, and the area's tables */
static bool slot_taken[SLOT_COUNT];
static uintptr_t first_spare; /* each spare stack holds the next one's top, at its own top */
static size_t spare_count;

static uintptr_t *link_of(uintptr_t top)
{
    return (uintptr_t *)top - 1;
}

static page_entry *entry_below(uintptr_t top, size_t page)
{
    return paging_find(kernel_root, top - (page + 1) * PAGE_SIZE);
}

static void release_slot(uintptr_t top, size_t pages)
{
    for (size_t page = 0; page < pages; page++) {
        page_release(entry_page(*entry_below(top, page)));
        *entry_below(top, page) = 0;
    }
    slot_taken[(top - KERNEL_STACKS) / SLOT_SIZE - 1] = false;
}

static uintptr_t map_new_stack(void)
{
    size_t slot = 0;
    while (slot < SLOT_COUNT && slot_taken[slot])
        slot++;
    if (slot == SLOT_COUNT)
        return 0;
    slot_taken[slot] = true;

    uintptr_t top = KERNEL_STACKS + (slot + 1) * SLOT_SIZE;
    for (size_t mapped = 0; mapped < STACK_PAGES; mapped++) {
        void *page = page_allocate();
        if (page == NULL) {
            release_slot(top, mapped);
            return 0;
        }
        paging_map(kernel_root, top - (mapped + 1) * PAGE_SIZE, page,
                   PAGE_WRITABLE | PAGE_NO_EXECUTE);
    }
    return top;
}

static uintptr_t take_spare(void)
{
    uintptr_t top = first_spare;
    first_spare = *link_of(top);
    spare_count--;
    return top;
}

uintptr_t kernel_stack_allocate(void)
{
    spinlock_acquire(&lock);
    uintptr_t top = spare_count > 0 ? take_spare() : map_new_stack();
    spinlock_release(&lock);
    return top;
}

void kernel_stack_free(uintptr_t top)
{
    spinlock_acquire(&lock);
    *link_of(top) = first_spare;
    first_spare = top;
    spare_count++;
    spinlock_release(&lock);
}

void kernel_stack_trim(void)
{
    uintptr_t tops[SPARE_LIMIT / 2];
    size_t count = 0;
    if (atomic_load(&spare_count) <= SPARE_LIMIT)
        return;

    spinlock_acquire(&lock);
    for (; count < SPARE_LIMIT / 2 && spare_count > 0; count++) {
        tops[count] = take_spare();
        for (size_t page = 0; page < STACK_PAGES; page++)
            *entry_below(tops[count], page) &= ~PAGE_PRESENT;
    }
    spinlock_release(&lock);

    smp_flush_tlbs(NULL);

    spinlock_acquire(&lock);
    for (size_t i = 0; i < count; i++)
        release_slot(tops[i], STACK_PAGES);
    spinlock_release(&lock);
}

size_t kernel_stack_spare_pages(void)
{
    return atomic_load(&spare_count) * STACK_PAGES;
}

bool kernel_stack_is_guard(uintptr_t address)
{
    uintptr_t offset = address - KERNEL_STACKS;
    return offset < (uintptr_t)SLOT_COUNT * SLOT_SIZE && offset % SLOT_SIZE < KERNEL_STACK_SIZE;
}
