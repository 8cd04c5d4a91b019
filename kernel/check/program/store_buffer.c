/* A hook cannot hold a write back. So a buffered store lands in memory as usual, and is taken out
 * again whenever its actor parks: each entry swaps its bytes with those in memory.
 *
 * A write that has no hook, as when a call reuses the stack, thus becomes part of the newest entry
 * for its bytes, and is never undone by an older store.
 */
#include "check/program/store_buffer.h"
#include "base/report.h"
#include "check/engine/arena.h"
#include "check/program/happens_before.h"
#include "check/program/spin.h"
#include "check/program/turns.h"
#include "check/program/virtual_clock.h"
#include "mem/user_memory.h"
#include "proc/user_thread.h"
#include <string.h>

/* A store, or the part of one that lies in one word. */
struct buffered_store {
    struct operation operation;
    long step;
    const struct word *word;
    uint8_t *place;
    uint8_t bytes[WORD_SIZE]; /* the new value while it is hidden, and else the old */
    bool on_own_stack;
    bool is_void; /* it was to a local, in whose place a later call keeps its frame's links */

    /* If it is atomic, what it releases goes with it. */
    struct channel *channel;
    int order;
    struct vector_clock released;
};

enum { FRAME_LIMIT = 64, LISTED_LIMIT = 6, LISTED_WEIGHT = 19 };

int buffered_stores;
static bool trial_has_buffered, uses_weak_orders;

void store_buffer_reset(void)
{
    buffered_stores = 0;
    trial_has_buffered = false;
}

/* The oldest is number 0. */
static struct buffered_store *store_at(const struct actor *actor, int number)
{
    return &actor->buffer.ring[(actor->buffer.first + number) % STORE_BUFFER_SIZE];
}

user_address store_buffer_oldest_address(const struct actor *actor)
{
    return store_at(actor, 0)->operation.address;
}

long store_buffer_oldest(const struct actor *actor)
{
    return store_at(actor, 0)->step;
}

static void swap_with_memory(struct buffered_store *store)
{
    for (size_t i = 0; !store->is_void && i < store->operation.size; i++) {
        uint8_t in_memory = store->place[i];
        store->place[i] = store->bytes[i];
        store->bytes[i] = in_memory;
    }
}

/* The checker follows a parked actor's frame pointers, so an older value must not take the place
 * of one, nor of the return address above it. */
static bool holds_frame_link(const struct actor *self, user_address address)
{
    user_address frame = context_user_frame(&self->thread->context)->rbp;
    for (int depth = 0; depth < FRAME_LIMIT && frame <= address; depth++) {
        if (address - frame < 2 * sizeof frame)
            return true;
        if (!copy_from_user(&frame, frame, sizeof frame))
            break;
    }
    return false;
}

void store_buffer_hide(struct actor *self)
{
    for (int i = self->buffer.count - 1; i >= 0; i--) {
        struct buffered_store *store = store_at(self, i);
        store->is_void |= store->on_own_stack && holds_frame_link(self, store->operation.address);
        swap_with_memory(store);
    }
}

static void unhide(struct actor *self)
{
    for (int i = 0; i < self->buffer.count; i++)
        swap_with_memory(store_at(self, i));
}

/* Makes the step say that a hidden store reaches memory. */
static void describe_arrival(struct step *step, const struct buffered_store *store)
{
    step->operation = store->operation;
    step->word = store->word;
    step->on_own_stack = store->on_own_stack;
    step->buffering = BUFFER_LEFT;
    step->is_alternative = true;
    memcpy(&step->value, store->bytes, store->operation.size);
    memcpy(&step->old_value, store->place, store->operation.size);
}

/* The buffer must be hidden. */
static void flush_oldest(struct actor *actor)
{
    struct buffered_store *store = store_at(actor, 0);
    actor->buffer.first = (actor->buffer.first + 1) % STORE_BUFFER_SIZE;
    actor->buffer.count--;
    buffered_stores--;
    if (store->is_void)
        return;

    struct step *step = program_log_add_for(actor, &store->operation);
    describe_arrival(step, store);
    memcpy(store->place, store->bytes, store->operation.size);
    if (store->channel != NULL)
        happens_before_store_arrives(actor, store->channel, store->order, &store->released);
    if (step->value == step->old_value || !store->word->shared)
        return;
    spin_note_progress();
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++)
        spin_rouse(trial.actors[i]);
}

static void flush_every(struct actor *actor)
{
    while (actor->buffer.count > 0)
        flush_oldest(actor);
}

void store_buffer_drain(struct actor *self)
{
    store_buffer_hide(self);
    flush_every(self);
}

/* A signal takes the thread into the kernel, where it may stop or end. */
void store_buffer_show(struct actor *self)
{
    if (thread_is_killed(self->thread) || (self->thread->stops & WAIT_INTERRUPTIBLE))
        flush_every(self);
    unhide(self);
}

bool store_buffer_allows(struct choice choice)
{
    const struct actor *actor = choice.actor;
    if (!actor->parked || trial.has_format1_rules)
        return false;
    return choice.alternative == ALTERNATIVE_BUFFERS_STORE ? actor->buffer.may_take_next
                                                           : actor->buffer.count > 0;
}

void store_buffer_take(struct choice choice)
{
    if (choice.alternative == ALTERNATIVE_BUFFERS_STORE) {
        choice.actor->buffer.takes_next = true;
    } else {
        clock_set_virtual(clock_now() + MICROSECOND); /* a trace orders steps by their times */
        flush_oldest(choice.actor);
    }
}

struct choice store_buffer_any_flush(void)
{
    for (int i = FIRST_ACTOR; buffered_stores > 0 && i < trial.actor_count; i++) {
        struct choice choice = {trial.actors[i], ALTERNATIVE_FLUSHES_STORE};
        if (store_buffer_allows(choice))
            return choice;
    }
    return (struct choice){0};
}

void store_buffer_flush_all(void)
{
    for (struct choice choice; (choice = store_buffer_any_flush()).actor != NULL;)
        flush_every(choice.actor);
}

enum effect { PASSES, QUEUES, DRAINS };

/* What x86 makes of an access. A sequentially consistent store is an `xchg`, and of the fences only
 * that kind is an instruction at all. */
static enum effect effect_of(uint64_t access, user_address address, size_t size)
{
    bool is_strongest = (access >> 8 & 7) == __ATOMIC_SEQ_CST;
    switch (access & 0xff) {
    case ACCESS_WRITE:
        return size <= STORE_BUFFER_SIZE * WORD_SIZE - address % WORD_SIZE ? QUEUES : DRAINS;
    case ACCESS_STORE:
        return (access & ACCESS_IN_ASSEMBLY) || (!is_strongest && size <= WORD_SIZE) ? QUEUES
                                                                                     : DRAINS;
    case ACCESS_FENCE:
        return is_strongest ? DRAINS : PASSES;
    case ACCESS_READ:
    case ACCESS_LOAD:
    case ACCESS_ALLOCATE:
    case ACCESS_COMPUTE:
        return PASSES;
    default:
        return (access & 0xff) < ACCESS_KIND_COUNT ? DRAINS : PASSES; /* or it is a note */
    }
}

static bool is_weak(uint64_t access)
{
    return ((access & 0xff) == ACCESS_LOAD || (access & 0xff) == ACCESS_STORE) &&
           (access >> 8 & 7) != __ATOMIC_SEQ_CST;
}

void store_buffer_hear_call(struct actor *self, const struct trap_frame *frame, bool inside_library)
{
    enum effect effect = self->in_access ? effect_of(frame->rdi, frame->rsi, frame->rdx) : DRAINS;
    uses_weak_orders |= self->in_access && is_weak(frame->rdi);
    if (inside_library && effect == QUEUES)
        effect = DRAINS;
    self->buffer.may_take_next = effect == QUEUES;
    self->buffer.takes_next = false;
    if (effect != DRAINS || self->buffer.count == 0)
        return;
    if (!inside_library) {
        /* Others may run between its last load and now, and still miss its stores. */
        self->next = (struct operation){.kind = ACCESS_FENCE, .site = site_of_call(frame, 2)};
        site_note_matters(self->next.site);
        turns_await(self);
    }
    store_buffer_drain(self);
}

static struct buffered_store *make_room(struct actor *self)
{
    if (self->buffer.ring == NULL)
        self->buffer.ring = arena_allocate(STORE_BUFFER_SIZE * sizeof *self->buffer.ring);
    if (self->buffer.count == STORE_BUFFER_SIZE) {
        store_buffer_hide(self);
        flush_oldest(self);
        unhide(self);
    }
    buffered_stores++;
    return store_at(self, self->buffer.count++);
}

bool store_buffer_add(struct actor *self, struct step *step, struct channel *channel, int order)
{
    bool waits = self->buffer.may_take_next && (self->buffer.takes_next || self->buffer.count > 0);
    self->buffer.may_take_next = false;
    if (!waits)
        return false;
    trial_has_buffered = true;
    step->buffering = BUFFER_ENTERED;
    user_address end = self->next.address + self->next.size;
    for (user_address at = self->next.address; at < end; at = next_word(at)) {
        uint8_t *place;
        const struct word *word = shadow_find(at, &place);
        if (word == NULL)
            break;
        struct buffered_store *store = make_room(self);
        *store = (struct buffered_store){.operation = self->next,
                                         .step = trial.steps,
                                         .word = word,
                                         .place = place,
                                         .on_own_stack = step->on_own_stack,
                                         .channel = at == self->next.address ? channel : NULL,
                                         .order = order,
                                         .released = store->released};
        store->operation.address = at;
        store->operation.size = (next_word(at) < end ? next_word(at) : end) - at;
        memcpy(store->bytes, place, store->operation.size);
        if (store->channel != NULL)
            happens_before_store_waits(self, order, &store->released);
    }
    return true;
}

bool store_buffer_forwards(const struct actor *self, const uint8_t *byte)
{
    for (int i = 0; i < self->buffer.count; i++) {
        const struct buffered_store *store = store_at(self, i);
        if (byte >= store->place && byte + self->next.size <= store->place + store->operation.size)
            return true;
    }
    return false;
}

void store_buffer_report(void)
{
    if (!trial_has_buffered)
        return;
    report_line(
        "In this schedule a store waits in a store buffer, as on x86 (--memory-model tso).");
    report_line("Others read the old value meanwhile. A seq_cst store or fence waits until it is "
                "in memory.");
}

void store_buffer_list(void (*report)(const struct step *step, const char *prefix))
{
    int listed = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        for (int number = 0; number < actor->buffer.count && listed < LISTED_LIMIT; number++) {
            struct step step = {
                .actor = actor, .time = clock_now(), .pending = true, .weight = LISTED_WEIGHT};
            describe_arrival(&step, store_at(actor, number));
            if (!step.word->contested || store_at(actor, number)->is_void)
                continue;
            report(&step, "not yet: ");
            listed++;
        }
    }
}

void store_buffer_advise(void)
{
    if (!uses_weak_orders)
        return;
    report_line(
        "Note: the program uses weak memory orders, but here every store was seen at once.");
    report_line("With --memory-model tso, stores can wait in a buffer, as they do on x86.");
}
