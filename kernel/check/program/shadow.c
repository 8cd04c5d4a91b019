/* Finds the shadow of a word through a hash table of pages. */
#include "check/program/shadow.h"
#include "check/engine/arena.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include <string.h>

enum { WORDS = PAGE_SIZE / WORD_SIZE, BUCKETS = 1024, PAGE_LIMIT = 8192 };

struct shadow_page {
    struct shadow_page *next;
    uint8_t *page;
    struct word *words[WORDS];
    bool freed[WORDS];
};

struct range_visit {
    user_address start, end;
    void (*visit)(struct word *word); /* NULL to forget */
};

static struct shadow_page *buckets[BUCKETS];
static int page_count;

void shadow_reset(void)
{
    for (int i = 0; i < BUCKETS && page_count > 0; i++) {
        for (; buckets[i] != NULL; buckets[i] = buckets[i]->next, page_count--)
            page_release(buckets[i]->page);
    }
}

static struct shadow_page **bucket_of(const uint8_t *byte)
{
    return &buckets[(uintptr_t)byte / PAGE_SIZE % BUCKETS];
}

static struct shadow_page *find_page(const uint8_t *byte)
{
    struct shadow_page *shadow = *bucket_of(byte);
    while (shadow != NULL && (uintptr_t)shadow->page != page_round_down((uintptr_t)byte))
        shadow = shadow->next;
    return shadow;
}

static struct shadow_page *add_page(uint8_t *byte)
{
    if (page_count == PAGE_LIMIT || arena_is_low())
        return NULL;
    struct shadow_page *shadow = arena_allocate(sizeof *shadow);
    shadow->page = (uint8_t *)page_round_down((uintptr_t)byte);
    shadow->next = *bucket_of(byte);
    *bucket_of(byte) = shadow;
    page_hold(byte);
    page_count++;
    return shadow;
}

static size_t index_of(uintptr_t address)
{
    return address % PAGE_SIZE / WORD_SIZE;
}

struct word *shadow_find(user_address address, uint8_t **byte)
{
    struct address_space *space = thread_current()->user->space;
    *byte = address_space_peek(space, address);
    if (*byte == NULL && address_space_fault(space, address, 0) == PAGE_FILLED)
        *byte = address_space_peek(space, address);
    if (*byte == NULL)
        return NULL;
    struct shadow_page *shadow = find_page(*byte);
    if (shadow == NULL && (shadow = add_page(*byte)) == NULL)
        return NULL;
    struct word **word = &shadow->words[index_of(address)];
    if (*word == NULL)
        *word = arena_allocate(sizeof **word);
    return *word;
}

bool shadow_is_freed(const uint8_t *byte)
{
    const struct shadow_page *shadow = find_page(byte);
    return shadow != NULL && shadow->freed[index_of((uintptr_t)byte)];
}

static bool visit_page(page_entry *entry, uintptr_t address, void *context)
{
    const struct range_visit *range = context;
    struct shadow_page *shadow = find_page(entry_page(*entry));
    if (shadow == NULL)
        return true;
    size_t first = range->start > address ? index_of(range->start) : 0;
    size_t end = range->end < address + PAGE_SIZE ? index_of(range->end - 1) + 1 : WORDS;
    for (size_t i = first; i < end; i++) {
        shadow->freed[i] = range->visit != NULL;
        if (range->visit == NULL)
            shadow->words[i] = NULL;
        else if (shadow->words[i] != NULL)
            range->visit(shadow->words[i]);
    }
    return true;
}

void shadow_free(user_address start, size_t size, void (*visit)(struct word *word))
{
    struct range_visit range = {start, start + size, visit};
    if (size > 0 && start < USER_TOP && size <= USER_TOP - start)
        paging_visit(thread_current()->user->space->root, page_round_down(start), range.end,
                     visit_page, &range);
}

void shadow_forget(user_address start, size_t size)
{
    shadow_free(start, size, NULL);
}
