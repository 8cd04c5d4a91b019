/* What the hooks tell: accesses, atomics, and notes about memory. */
#include "check/prove/calls.h"
#include "check/prove/frames.h"
#include "check/prove/misuses.h"
#include "check/prove/outcome.h"
#include "check/prove/sequences.h"
#include "check/prove/step.h"
#include "check/prove/stores.h"
#include "check/prove/watched.h"
#include <string.h>

enum { HEADER_SIZE = 16, WIDEST_ATOMIC = 16 };

/* The write that the running task is about to make, to an atomic or to memory that is raced on. */
static struct {
    const uint8_t *byte; /* NULL if there is none */
    size_t size;
    uint8_t before[WIDEST_ATOMIC];
    enum { STORES, SWAPS, COUNTS } way;
} announced;

static int kind_of(const struct task *task)
{
    return (int)(task->arguments[0] & 0xff);
}

static enum watch_reason watch_of(const struct task *self)
{
    struct spot spot;
    return mappings_find(self->arguments[1], &spot) ? watched_as(spot.place, self->arguments[2])
                                                    : UNWATCHED;
}

bool access_is_choice(struct task *self)
{
    switch (kind_of(self)) {
    case ACCESS_READ:
    case ACCESS_WRITE:
    case ACCESS_FREE:
        return watch_of(self) != UNWATCHED;
    case ACCESS_FENCE:
    case ACCESS_ACQUIRE:
    case ACCESS_RELEASE:
    case ACCESS_ALLOCATE:
        return false;
    default:
        return kind_of(self) < ACCESS_KIND_COUNT || kind_of(self) == NOTE_SHARED_STATE;
    }
}

bool access_is_step(const struct task *self)
{
    return kind_of(self) <= ACCESS_SPIN_UNLOCK || kind_of(self) == ACCESS_FREE ||
           kind_of(self) == ACCESS_LIBRARY;
}

static void announce(const struct spot *spot, size_t size, int way)
{
    announced.byte = spot->byte;
    announced.size = size;
    announced.way = way;
    memcpy(announced.before, spot->byte, size);
}

static void touch(struct task *self, user_address address, size_t size, unsigned traits)
{
    struct spot spot;
    bool is_local = frames_check(self, address);
    bool is_wide = !proof.counts_races && size > sizeof(uint64_t) && !(traits & ACCESS_IS_ATOMIC);
    for (size_t piece; size > 0 && mappings_find(address, &spot) && spot.frame != NULL;
         address += piece, size -= piece) {
        piece = size < PAGE_SIZE - address % PAGE_SIZE ? size : PAGE_SIZE - address % PAGE_SIZE;
        misuses_check(&spot, piece);
        label_access(self, spot.place, piece, traits | (is_wide ? ACCESS_IS_WIDE : 0));
        if (is_local || traits == (ACCESS_WRITES | ACCESS_IS_ATOMIC))
            continue;
        if (!(traits & ACCESS_WRITES)) {
            label_deed(self, DEED_POLLS);
        } else if (piece <= WIDEST_ATOMIC && watched_as(spot.place, piece) != UNWATCHED) {
            announce(&spot, piece, STORES);
        } else {
            label_deed(self, DEED_CHANGES);
            label_deed(self, DEED_WORKS);
        }
    }
}

void accesses_on_behalf(struct task *self, user_address start, size_t size, bool writes)
{
    touch(self, start, size, writes ? ACCESS_WRITES : 0);
}

void accesses_forget(void)
{
    announced.byte = NULL;
}

void accesses_settle(struct task *self)
{
    stores_settle(self);
    if (announced.byte == NULL)
        return;
    bool has_changed = memcmp(announced.byte, announced.before, announced.size) != 0;
    label_deed(self, has_changed ? DEED_CHANGES : DEED_POLLS);
    if (has_changed) {
        label_deed(self, DEED_RELEASES);
        label_deed(self, DEED_STORES);
    }
    if (announced.way == SWAPS)
        label_deed(self, has_changed ? DEED_WINS : DEED_FAILS);
    else if (announced.way == COUNTS && has_changed)
        label_deed(self, DEED_WORKS);
    announced.byte = NULL;
}

static bool acquires(int order)
{
    return order != __ATOMIC_RELAXED && order != __ATOMIC_RELEASE;
}

static bool releases(int order)
{
    return order >= __ATOMIC_RELEASE;
}

static int own_channel(const struct task *self, enum channel_part part)
{
    return channel_at(location_in(SPACE_TASKS, task_number(self)), part);
}

/* The links are C11's, as in program/happens_before.c. */
static void make_atomic(struct task *self, int kind, int orders)
{
    struct spot spot;
    size_t size = self->arguments[2];
    if (!mappings_find(self->arguments[1], &spot))
        return;
    if (size > WIDEST_ATOMIC || spot.place % PAGE_SIZE + size > PAGE_SIZE)
        calls_decline(self, "has an atomic that crosses a page");
    bool compares = kind == ACCESS_COMPARE || kind == ACCESS_SPIN_LOCK;
    bool reads = kind != ACCESS_STORE && kind != ACCESS_SPIN_UNLOCK;
    bool writes = compares
                      ? size > sizeof(uint64_t) || memcmp(spot.byte, &self->arguments[3], size) == 0
                      : kind != ACCESS_LOAD;
    int order = (writes || kind == ACCESS_LOAD ? orders : orders >> 8) & 7;
    int channel = channel_at(spot.place, PART_MAIN);
    proof.uses_weak_orders |= kind <= ACCESS_STORE && order != __ATOMIC_SEQ_CST;

    if (reads && !stores_forward(self))
        label_link(channel, acquires(order) ? task_number(self) : own_channel(self, PART_UNFENCED));
    touch(self, self->arguments[1], size, ACCESS_IS_ATOMIC | (writes ? ACCESS_WRITES : 0));
    if (compares)
        label_try(self, self->site, writes);
    if (!writes)
        return;
    if (stores_take(self))
        channel = stores_add(self, releases(order));
    else
        sequence_note_write(self, channel, releases(order), reads);
    label_link(releases(order) ? task_number(self) : own_channel(self, PART_FENCED), channel);
    bool counts = self->arguments[0] & ACCESS_FETCHES_AND_ADDS;
    announce(&spot, size, counts ? COUNTS : kind == ACCESS_UPDATE ? SWAPS : STORES);
}

static void make_fence(struct task *self, int order)
{
    if (acquires(order))
        label_link(own_channel(self, PART_UNFENCED), task_number(self));
    if (releases(order))
        label_link(task_number(self), own_channel(self, PART_FENCED));
}

static void make_plain(struct task *self, bool writes)
{
    const int strongest = __ATOMIC_SEQ_CST;
    if (proof.uses_assembly && self->arguments[2] <= sizeof(uint64_t) &&
        watch_of(self) == WATCHED_LOCK) {
        make_atomic(self, writes ? ACCESS_STORE : ACCESS_LOAD, strongest);
        return;
    }
    touch(self, self->arguments[1], self->arguments[2], writes ? ACCESS_WRITES : 0);
    if (writes && stores_take(self))
        stores_add(self, true);
}

static void note_assembly(struct task *self, const struct spot *spot)
{
    proof.uses_assembly = true;
    if (spot != NULL && watched_add(spot->place, self->arguments[2], WATCHED_LOCK))
        proof_end(PROOF_STARTS_AGAIN);
}

static long hear_note(struct task *self)
{
    struct guarded bounds = {self->arguments[1], self->arguments[2], self->arguments[3]};
    switch (kind_of(self)) {
    case NOTE_NEW_BLOCK:
    case NOTE_BLOCK:
        misuses_set_shadow(bounds.start, bounds.size_with_guard, 0);
        misuses_set_shadow(bounds.start - HEADER_SIZE, HEADER_SIZE, SHADOW_FREE);
        misuses_add_guard(bounds);
        break;
    case NOTE_GLOBALS:
        for (size_t i = 0; i < self->arguments[2]; i++) {
            if (mappings_read(self->arguments[1] + i * sizeof bounds, &bounds, sizeof bounds))
                misuses_add_guard(bounds);
        }
        break;
    case NOTE_BAD_INDEX:
        step_fail(VERDICT_MISUSE);
    case NOTE_MAIN_STACK:
        library_code = self->arguments[3];
        break;
    case NOTE_OWN_STACKS:
        proof_learn(&proof.switches_stacks);
        break;
    case NOTE_PRINTS_MATTER:
        proof_learn(&proof.prints_matter);
        break;
    case NOTE_UNKNOWN_ASSEMBLY:
        calls_decline(self, "has inline assembly that the checker cannot read");
    case NOTE_DRAWS:
        if (proof.has_skipped_draws)
            proof_learn(&proof.draws_matter);
        proof.draws_matter = true;
        break;
    case NOTE_DRAWS_FOR_SLEEP:
        proof.has_skipped_draws = true;
        return proof.draws_matter;
    case NOTE_SEEDED:
        proof.is_seeded_by_clock |= self->has_read_clock;
        proof.is_seeded = true;
        self->has_read_clock = false;
        break;
    }
    return 0;
}

long model_access(struct task *self)
{
    int kind = kind_of(self), orders = (int)(self->arguments[0] >> 8) & 0x0707;
    if (kind <= ACCESS_WRITE) {
        make_plain(self, kind == ACCESS_WRITE);
        return 0;
    }
    struct spot spot;
    bool is_mapped = kind < ACCESS_KIND_COUNT && mappings_find(self->arguments[1], &spot);
    if (self->arguments[0] & ACCESS_IN_ASSEMBLY)
        note_assembly(self, is_mapped && kind != ACCESS_FENCE ? &spot : NULL);

    if (kind <= ACCESS_SPIN_UNLOCK) {
        make_atomic(self, kind, orders);
    } else if (kind == ACCESS_FENCE) {
        make_fence(self, orders & 7);
    } else if (kind == ACCESS_ACQUIRE && is_mapped) {
        label_acquire(self, spot.place, PART_MAIN);
    } else if (kind == ACCESS_RELEASE && is_mapped) {
        label_release(self, spot.place, PART_MAIN);
    } else if (kind == ACCESS_ALLOCATE && is_mapped) {
        label_renewal(spot.place, self->arguments[2]);
    } else if (kind == ACCESS_FREE && is_mapped) {
        label_access(self, spot.place, self->arguments[2], ACCESS_WRITES);
        misuses_set_shadow(self->arguments[1], self->arguments[2], SHADOW_FREE);
    } else if (kind >= ACCESS_KIND_COUNT) {
        return hear_note(self);
    }
    return 0;
}
