/* A hook comes just before its access, and nobody else moves until the actor's next step. So this
 * can look at the memory for the value read, and comes back later for the value written. */
#include "check/program/access.h"
#include "check/program/assembly.h"
#include "check/program/bounds.h"
#include "check/program/handlers.h"
#include "check/program/happens_before.h"
#include "check/program/program_log.h"
#include "check/program/race.h"
#include "check/program/spin.h"
#include "check/program/stacks.h"
#include "check/program/store_buffer.h"
#include "check/program/turns.h"
#include "mem/page.h"
#include "mem/user_memory.h"
#include "proc/calls.h"
#include "proc/user_thread.h"
#include <string.h>

enum { RANGE_LIMIT = 64 * 1024, NEAR_STACK = 256 * 1024, COMPUTE_COST = 30 };

/* A plain access is known by its line and that line's caller. */
enum { PLAIN_DEPTH = 2 };

static uint64_t value_at(const uint8_t *byte, size_t size)
{
    uint64_t value = 0;
    size_t in_page = PAGE_SIZE - (uintptr_t)byte % PAGE_SIZE;
    size = size < sizeof value ? size : sizeof value;
    for (size_t i = size < in_page ? size : in_page; i > 0; i--)
        value = value << 8 | byte[i - 1];
    return value;
}

static bool is_on_own_stack(const struct actor *self)
{
    return self->next.address - context_user_frame(&self->thread->context)->rsp < NEAR_STACK;
}

/* Checks each word of `self->next`. Returns the first, and a pointer to its first byte. */
static struct word *touch(struct actor *self, bool writes, bool atomic, uint8_t **first_byte)
{
    user_address start = self->next.address;
    user_address end = start + (self->next.size < RANGE_LIMIT ? self->next.size : RANGE_LIMIT);
    struct word *first = NULL;
    for (user_address at = start; at < end; at = next_word(at)) {
        uint8_t *byte;
        struct word *word = shadow_find(at, &byte);
        if (word == NULL)
            break;
        struct word_state *state = shadow_state(byte);
        race_check(self, word, bytes_in_word(at, end), writes, atomic);
        bounds_check(self, state, at, bytes_in_word(at, end));
        state->is_written |= writes;
        if (at == start) {
            first = word;
            *first_byte = byte;
        }
    }
    trial.spent += (long)(end - start) / (4L * WORD_SIZE);
    return first;
}

void access_on_behalf(struct actor *self, user_address start, size_t size, bool writes)
{
    struct operation call = self->next;
    uint8_t *byte;
    self->next = (struct operation){writes ? ACCESS_WRITE : ACCESS_READ, 0, start, size, call.site};
    touch(self, writes, false, &byte);
    self->next = call;
}

void access_settle(struct actor *self)
{
    if (self->written == NULL)
        return;
    struct step *step = self->step;
    step->value = value_at(self->written, self->next.size);
    self->written = NULL;
    if (step->value == step->old_value && self->next.size <= WORD_SIZE)
        return;
    if (!step->on_own_stack)
        spin_note_progress();
    for (int i = FIRST_ACTOR; step->word->shared && i < trial.actor_count; i++) {
        if (trial.actors[i] != self)
            spin_rouse(trial.actors[i]);
    }
}

/* Whether the access will write. A compare-and-swap does so only if it finds what it expects. */
static bool will_write(const struct actor *self, uint64_t expected)
{
    uint8_t *byte;
    switch (self->next.kind) {
    case ACCESS_READ:
    case ACCESS_LOAD:
        return false;
    case ACCESS_COMPARE:
    case ACCESS_SPIN_LOCK:
        return shadow_find(self->next.address, &byte) != NULL &&
               value_at(byte, self->next.size) == expected;
    default:
        return true;
    }
}

static bool reads_too(const struct actor *self)
{
    return self->next.kind != ACCESS_STORE && self->next.kind != ACCESS_SPIN_UNLOCK;
}

/* Comes before the race check, as an atomic that acquires is ordered after the store that it sees.
 * Their order is still worth changing, so it counts as a conflict. */
static void begin_atomic(struct actor *self, bool writes, int order)
{
    uint8_t *byte;
    struct word *word = shadow_find(self->next.address, &byte);
    if (word == NULL)
        return;
    site_note_matters(self->next.site);
    for (const struct past_access *past = word->accesses; past != NULL; past = past->next) {
        if (past->actor != self && (past->writes || writes))
            site_note_conflict(past->operation.site, self->next.site);
    }
    if (reads_too(self) && !store_buffer_forwards(self, byte))
        happens_before_atomic_read(self, channel_in(word, self->next.address), order);
}

/* `orders` holds the memory order, and above it the one for a compare-and-swap that fails. */
static void touch_memory(struct actor *self, int orders, uint64_t expected)
{
    bool writes = will_write(self, expected);
    bool atomic = self->next.kind != ACCESS_READ && self->next.kind != ACCESS_WRITE;
    int order = (writes || self->next.kind == ACCESS_LOAD ? orders : orders >> 8) & 0xff;
    struct step *step = program_log_add(self);
    uint8_t *byte;

    if (atomic)
        begin_atomic(self, writes, order);
    struct word *word = touch(self, writes, atomic, &byte);
    if (word == NULL) {
        spin_note_progress();
        return;
    }
    stacks_check(self, word, self->next.address);
    step->on_own_stack = is_on_own_stack(self);
    struct channel *channel = atomic && writes ? channel_in(word, self->next.address) : NULL;
    if (!store_buffer_add(self, step, channel, order) && channel != NULL)
        happens_before_atomic_write(self, channel, order, reads_too(self));
    if (!writes && store_buffer_forwards(self, byte))
        step->buffering = BUFFER_FORWARDED;
    if (self->next.kind == ACCESS_SPIN_LOCK && writes)
        actor_note_taken(self, self->next.address);
    if (self->next.kind == ACCESS_SPIN_UNLOCK)
        actor_note_dropped(self, self->next.address);

    step->word = word;
    step->value = step->old_value = value_at(byte, self->next.size);
    step->failed = !writes;
    self->written = writes ? byte : NULL;
    bool looks = self->next.kind != ACCESS_WRITE && !step->on_own_stack;
    spin_note_step(self, step->value, looks ? STEP_POLLS : STEP_PLAIN, !word->shared);
    step->idle = actor_spins(self) && (!writes || self->next.kind == ACCESS_UPDATE);
}

/* Returns the orders that the access has, after making it atomic if it is part of a lock. */
static int apply_assembly_rules(struct actor *self, uint64_t access, int orders)
{
    uint8_t *byte;
    bool applies =
        (access & ACCESS_IN_ASSEMBLY) || (assembly_is_used && self->next.kind <= ACCESS_WRITE);
    struct word *word = applies ? shadow_find(self->next.address, &byte) : NULL;
    if (word == NULL || self->next.size > WORD_SIZE)
        return orders;
    uint64_t value = value_at(byte, self->next.size);
    if (access & ACCESS_IN_ASSEMBLY) {
        assembly_hear_instruction(self, word, value, access & ACCESS_FETCHES_AND_ADDS);
    } else if (assembly_claims_access(self, word, value)) {
        self->next.kind = self->next.kind == ACCESS_READ ? ACCESS_LOAD : ACCESS_STORE;
        return __ATOMIC_SEQ_CST;
    }
    return orders;
}

static void free_word(struct word *word)
{
    race_check(thread_current()->actor, word, 0xff, true, false);
}

static void pass_through(struct actor *self, bool releases)
{
    uint8_t *byte;
    struct word *word = shadow_find(self->next.address, &byte);
    if (word != NULL && releases)
        happens_before_release(self, &channel_in(word, self->next.address)->clock);
    else if (word != NULL)
        happens_before_acquire(self, &channel_in(word, self->next.address)->clock);
}

/* The library's locks order nothing, but who gets one first can change what is printed. */
static void use_library(struct actor *self)
{
    uint8_t *byte;
    struct word *word = shadow_find(self->next.address, &byte);
    self->library_entry = self->next.site;
    if (word != NULL)
        channel_note_use(self, channel_in(word, self->next.address));
    spin_note_step(self, 0, STEP_PLAIN, false);
    spin_note_progress(); /* its state is out of sight */
}

static void compute(struct actor *self)
{
    trial.spent += COMPUTE_COST;
    spin_note_step(self, 0, STEP_PLAIN, false);
}

/* `for (;;);` is a jump to itself, or to a `nop` just before it. */
static bool is_in_empty_loop(const struct trap_frame *frame)
{
    uint8_t code[4];
    return copy_from_user(code, frame->rip - 1, sizeof code) &&
           (memcmp(code + 1, "\xeb\xfe", 2) == 0 || memcmp(code, "\x90\xeb\xfd", 3) == 0 ||
            memcmp(code + 1, "\x90\xeb\xfd", 3) == 0);
}

/* Nothing changes in such a loop, so it does not matter when the patrol came by. */
void access_patrol(struct actor *self, const struct trap_frame *frame)
{
    set_interrupt_flag();
    if (!is_in_empty_loop(frame))
        return;
    access_settle(self);
    self->next = (struct operation){.kind = ACCESS_COMPUTE, .site = site_of_call(frame, 1)};
    while (turns_await(self) && !(self->thread->stops & WAIT_INTERRUPTIBLE) &&
           !(self->thread->stops & WAIT_CANCELLABLE && user_thread_block().cancel_asynchronous))
        compute(self);
}

static bool needs_turn(enum access_kind kind)
{
    return kind != ACCESS_FENCE && kind != ACCESS_ALLOCATE && kind != ACCESS_ACQUIRE &&
           kind != ACCESS_RELEASE;
}

static void hear_note(struct actor *self, const struct trap_frame *frame)
{
    enum note_kind kind = frame->rdi;
    switch (kind) {
    case NOTE_NEW_BLOCK:
    case NOTE_BLOCK:
        bounds_note_block((struct guarded){frame->rsi, frame->rdx, frame->r10},
                          kind == NOTE_NEW_BLOCK);
        break;
    case NOTE_GLOBALS:
        bounds_note_globals(frame->rsi, frame->rdx);
        break;
    case NOTE_BAD_INDEX:
        self->next.site = site_of_call(frame, SITE_DEPTH);
        bounds_note_bad_index(self, frame->rsi, frame->rdx, (long)frame->r10);
        break;
    case NOTE_MAIN_STACK:
    case NOTE_NEXT_STACK:
    case NOTE_OWN_STACKS:
        stacks_note(self, kind, frame->rsi, frame->rdx, frame->r10);
        break;
    default: /* the rest are for a proof */
        break;
    }
}

void access_hear(struct actor *self, const struct trap_frame *frame, bool inside_library)
{
    enum access_kind kind = frame->rdi & 0xff;
    int orders = (int)(frame->rdi >> 8) & 0x0707;
    if (kind >= ACCESS_KIND_COUNT) {
        hear_note(self, frame);
        return;
    }
    bool is_plain =
        kind <= ACCESS_COMPARE && !(frame->rdi & (ACCESS_IN_ASSEMBLY | ACCESS_IN_LIBRARY));
    struct site *site = site_of_call(frame, is_plain ? PLAIN_DEPTH : SITE_DEPTH);
    self->next = (struct operation){kind, 0, frame->rsi, frame->rdx, site};
    if (needs_turn(kind) && !inside_library && !handlers_await_turn(self))
        return;

    switch (kind) {
    case ACCESS_FENCE:
        happens_before_fence(self, orders & 0xff);
        break;
    case ACCESS_ACQUIRE:
    case ACCESS_RELEASE:
        pass_through(self, kind == ACCESS_RELEASE);
        break;
    case ACCESS_ALLOCATE:
        shadow_forget(frame->rsi, frame->rdx);
        break;
    case ACCESS_FREE:
        if (!inside_library) {
            uint8_t *byte;
            program_log_add(self);
            shadow_find(frame->rsi, &byte); /* a block that was never touched has no shadow yet */
            shadow_free(frame->rsi, frame->rdx, free_word);
        }
        break;
    case ACCESS_LIBRARY:
        use_library(self);
        break;
    case ACCESS_COMPUTE:
        compute(self);
        break;
    default:
        touch_memory(self, apply_assembly_rules(self, frame->rdi, orders), frame->r10);
    }
}

/* The work is done by access_hear, as the call begins. */
long sys_access(int access, user_address address, size_t size, uint64_t expected)
{
    (void)access, (void)address, (void)size, (void)expected;
    return 0;
}
