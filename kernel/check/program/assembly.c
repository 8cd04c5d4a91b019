/* Tells the plain accesses that are part of a lock from those that are a mistake. */
#include "check/program/assembly.h"

bool assembly_is_used;

static uint8_t bytes_of(const struct actor *self)
{
    return bytes_in_word(self->next.address, self->next.address + self->next.size);
}

static uint32_t bit_of(const struct actor *self)
{
    return 1u << self->number % 32;
}

/* Waiters may have read the word before it was known for a lock's. */
static void make_lock(const struct actor *self, struct word *word)
{
    word->lock_bytes |= bytes_of(self);
    word->lock_users |= bit_of(self);
    for (struct past_access *past = word->accesses; past != NULL; past = past->next)
        past->atomic |= !past->writes && (past->bytes & ~word->lock_bytes) == 0;
}

void assembly_hear_instruction(struct actor *self, struct word *word, uint64_t value,
                               bool fetches_and_adds)
{
    assembly_is_used = true;
    make_lock(self, word);
    self->last_read = 0;
    if (fetches_and_adds && self->ticket.stage != TICKET_IN_USE) {
        self->ticket.stage = TICKET_DRAWN;
        self->ticket.number = value;
    }
}

/* No instruction need touch the word that says whose turn it is at a ticket lock. It is known by
 * its use: a thread draws a number, only reads until it finds that number in the word, does
 * something more, and writes the word. Returns whether this access is that write. */
static bool ends_turn(struct actor *self, uint64_t value)
{
    bool writes = self->next.kind == ACCESS_WRITE;
    bool is_display = self->next.address == self->ticket.display;
    bool was_in_use = self->ticket.stage == TICKET_IN_USE;
    if (self->ticket.stage == TICKET_DRAWN) {
        self->ticket.display = self->next.address;
        if (writes || value == self->ticket.number)
            self->ticket.stage = writes ? TICKET_NONE : TICKET_CALLED;
    } else if (writes && is_display) {
        self->ticket.stage = TICKET_NONE;
        return was_in_use;
    } else if (writes || is_display) {
        self->ticket.stage = TICKET_IN_USE;
    }
    return false;
}

bool assembly_claims_access(struct actor *self, struct word *word, uint64_t value)
{
    bool writes = self->next.kind == ACCESS_WRITE;
    bool updates = writes && self->last_read == self->next.address;
    self->last_read = writes ? 0 : self->next.address;
    if (self->ticket.stage != TICKET_NONE && ends_turn(self, value))
        make_lock(self, word);
    /* `count++` beside another thread's `lock add` is a race. A holder may look before it stores.
     */
    return (bytes_of(self) & ~word->lock_bytes) == 0 &&
           (!updates || (word->lock_users & bit_of(self)));
}
