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
    struct word_state states[WORDS];
};

struct range_visit {
    user_address start, end;
    void (*visit)(struct word *word); /* if they are freed */
    bool forgets;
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

static struct shadow_page *page_for(user_address address, uint8_t **byte)
{
    struct address_space *space = thread_current()->user->space;
    *byte = address_space_peek(space, address);
    if (*byte == NULL && address_space_fault(space, address, 0) == PAGE_FILLED)
        *byte = address_space_peek(space, address);
    if (*byte == NULL)
        return NULL;
    struct shadow_page *shadow = find_page(*byte);
    return shadow != NULL ? shadow : add_page(*byte);
}

struct word *shadow_find(user_address address, uint8_t **byte)
{
    struct shadow_page *shadow = page_for(address, byte);
    if (shadow == NULL)
        return NULL;
    struct word **word = &shadow->words[index_of(address)];
    if (*word == NULL)
        *word = arena_allocate(sizeof **word);
    return *word;
}

struct word_state *shadow_state(const uint8_t *byte)
{
    return &find_page(byte)->states[index_of((uintptr_t)byte)];
}

bool shadow_is_freed(const uint8_t *byte)
{
    return find_page(byte) != NULL && shadow_state(byte)->is_freed;
}

struct word_state *shadow_states_from(user_address address)
{
    uint8_t *byte;
    struct shadow_page *shadow = page_for(address, &byte);
    return shadow != NULL ? &shadow->states[index_of(address)] : NULL;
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
        shadow->states[i] = (struct word_state){.is_freed = range->visit != NULL};
        if (range->forgets)
            shadow->words[i] = NULL;
        else if (range->visit != NULL && shadow->words[i] != NULL)
            range->visit(shadow->words[i]);
    }
    return true;
}

static void visit_range(user_address start, size_t size, struct range_visit range)
{
    range.start = start;
    range.end = start + size;
    if (size > 0 && start < USER_TOP && size <= USER_TOP - start)
        paging_visit(thread_current()->user->space->root, page_round_down(start), range.end,
                     visit_page, &range);
}

void shadow_free(user_address start, size_t size, void (*visit)(struct word *word))
{
    visit_range(start, size, (struct range_visit){.visit = visit});
}

void shadow_forget(user_address start, size_t size)
{
    visit_range(start, size, (struct range_visit){.forgets = true});
}

void shadow_clear_states(user_address start, size_t size)
{
    visit_range(start, size, (struct range_visit){0});
}
