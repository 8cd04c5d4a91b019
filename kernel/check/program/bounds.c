/* Marks guards in the shadow, and says whose guard was touched. */
#include "check/program/bounds.h"
#include "check/engine/arena.h"
#include "check/program/trial.h"
#include "mem/page.h"
#include "mem/user_memory.h"
#include <stdio.h>

/* A block's header guards its start. Only the start of a large block is known to be blank. */
enum { HEADER_SIZE = 16, GUARD_LIMIT = 1024, BLANK_LIMIT = 2 * PAGE_SIZE, GLOBAL_LIMIT = 4096 };

struct extent {
    const struct extent *older;
    struct guarded bounds;
    int pid;
    bool is_block;
};

static const struct extent *newest;

void bounds_reset(void)
{
    newest = NULL;
}

static void mark(user_address start, size_t size, bool as_guard)
{
    struct word_state *state = NULL;
    for (user_address at = start, end = start + size; at < end; at = next_word(at), state++) {
        if ((at == start || at % PAGE_SIZE == 0) && (state = shadow_states_from(at)) == NULL)
            return;
        if (as_guard)
            state->guard_bytes |= bytes_in_word(at, end);
        else
            state->is_blank = true;
    }
}

static void add(struct guarded bounds, bool is_block)
{
    size_t guard = bounds.size_with_guard - bounds.size;
    if (arena_is_low())
        return;
    mark(bounds.start + bounds.size, guard < GUARD_LIMIT ? guard : GUARD_LIMIT, true);
    struct extent *extent = arena_allocate(sizeof *extent);
    *extent = (struct extent){newest, bounds, thread_current()->pid, is_block};
    newest = extent;
}

void bounds_note_block(struct guarded block, bool is_new)
{
    if (is_new)
        mark(block.start, block.size < BLANK_LIMIT ? block.size : BLANK_LIMIT, false);
    else
        shadow_clear_states(block.start, block.size_with_guard);
    mark(block.start - HEADER_SIZE, HEADER_SIZE, true);
    add(block, true);
}

void bounds_note_globals(user_address table, size_t count)
{
    struct guarded global;
    for (size_t i = 0; i < count && i < GLOBAL_LIMIT; i++) {
        if (copy_from_user(&global, table + i * sizeof global, sizeof global))
            add(global, false);
    }
}

void bounds_note_bad_index(struct actor *self, size_t length, unsigned column, long index)
{
    char range[64] = "outside the array";
    const struct site *site = self->next.site;
    if (length > 0)
        snprintf(range, sizeof range, "but its indexes go from 0 to %zu", length - 1);
    trial_fail(VERDICT_MISUSE, self, "uses index %ld of {array %d 0x%x %u}, %s", index,
               site_image(site, self->pid), site->code[0], column, range);
}

static bool guards(const struct extent *extent, user_address address)
{
    const struct guarded *bounds = &extent->bounds;
    if (address < bounds->start)
        return extent->is_block && bounds->start - address <= HEADER_SIZE;
    return address - bounds->start >= bounds->size &&
           address - bounds->start < bounds->size_with_guard;
}

static void fail_in_guard(struct actor *self, user_address address)
{
    const struct extent *extent = newest;
    while (extent != NULL && (extent->pid != self->pid || !guards(extent, address)))
        extent = extent->older;
    if (extent == NULL)
        return;
    const struct guarded *bounds = &extent->bounds;
    if (extent->is_block)
        trial_fail(VERDICT_MISUSE, self,
                   "goes outside a heap block: it uses byte %ld of a block of %zu bytes",
                   (long)(address - bounds->start), bounds->size);
    else
        trial_fail(VERDICT_MISUSE, self,
                   "goes outside an array: it uses memory that belongs to no variable, after {data "
                   "%d 0x%lx %zu}",
                   self->pid, bounds->start, bounds->size);
}

void bounds_check(struct actor *self, const struct word_state *state, user_address address,
                  uint8_t bytes)
{
    if (state->is_freed)
        trial_fail(VERDICT_MISUSE, self, "uses memory that has been freed");
    else if (state->guard_bytes & bytes)
        fail_in_guard(self,
                      address - address % WORD_SIZE + __builtin_ctz(state->guard_bytes & bytes));
}
