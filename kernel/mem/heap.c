/* Small blocks are cut from slabs: pages that hold blocks of one size, behind a header. */
#include "mem/heap.h"
#include "arch/atomic.h"
#include "base/panic.h"
#include "common/list.h"
#include "mem/page.h"
#include "spin/spinlock.h"
#include <string.h>

enum { HEADER_SIZE = 64, CLASS_COUNT = 5 };

struct free_block {
    struct free_block *next;
};

struct slab {
    struct list_link link;
    struct free_block *free;
    int size_class, used;
};

static const size_t block_sizes[CLASS_COUNT] = {64, 192, 448, 1008, 2016};

static struct spinlock lock = SPINLOCK_INIT("heap"); /* guards these, and the slabs */
static struct list slabs_with_room[CLASS_COUNT];
static size_t blocks_in_use;

static void put_block(struct slab *slab, struct free_block *block)
{
    if (slab->free == NULL)
        list_append(&slabs_with_room[slab->size_class], &slab->link);
    block->next = slab->free;
    slab->free = block;
}

static struct slab *add_slab(int size_class)
{
    struct slab *slab = page_allocate();
    if (slab == NULL)
        return NULL;
    slab->size_class = size_class;
    size_t size = block_sizes[size_class];
    for (size_t offset = HEADER_SIZE; offset + size <= PAGE_SIZE; offset += size)
        put_block(slab, (struct free_block *)((char *)slab + offset));
    return slab;
}

static void *take_block(int size_class)
{
    struct slab *slab = list_first(&slabs_with_room[size_class], struct slab, link);
    if (slab == NULL && (slab = add_slab(size_class)) == NULL)
        return NULL;
    struct free_block *block = slab->free;
    slab->free = block->next;
    slab->used++;
    if (slab->free == NULL)
        list_remove(&slabs_with_room[size_class], &slab->link);
    return block;
}

/* CLASS_COUNT stands for a whole page. */
static int class_for(size_t size)
{
    ASSERT(size <= PAGE_SIZE);
    int size_class = 0;
    while (size_class < CLASS_COUNT && block_sizes[size_class] < size)
        size_class++;
    return size_class;
}

size_t heap_footprint(size_t size)
{
    int size_class = class_for(size);
    if (size_class == CLASS_COUNT)
        return PAGE_SIZE;
    return PAGE_SIZE / ((PAGE_SIZE - HEADER_SIZE) / block_sizes[size_class]);
}

void *heap_allocate(size_t size)
{
    int size_class = class_for(size);
    spinlock_acquire(&lock);
    void *block = size_class < CLASS_COUNT ? take_block(size_class) : page_allocate();
    blocks_in_use += block != NULL;
    spinlock_release(&lock);
    return block != NULL ? memset(block, 0, size) : NULL;
}

void heap_free(void *block)
{
    if (block == NULL)
        return;
    struct slab *slab = (struct slab *)page_round_down((uintptr_t)block);
    bool page_is_free = block == slab; /* a whole page has no header */

    spinlock_acquire(&lock);
    blocks_in_use--;
    if (!page_is_free) {
        put_block(slab, block);
        page_is_free = --slab->used == 0;
        if (page_is_free)
            list_remove(&slabs_with_room[slab->size_class], &slab->link);
    }
    spinlock_release(&lock);
    if (page_is_free)
        page_release(slab);
}

size_t heap_blocks_in_use(void)
{
    return atomic_load(&blocks_in_use);
}
