/* Shadow memory: what the checker knows about each 8-byte word that the program has touched.
 *
 * A word is known by its physical page, so memory that processes share has one shadow. Those pages
 * are held until the trial is over, so none is reused for something else meanwhile.
 */
#pragma once

#include "check/program/actor.h"

enum { WORD_SIZE = 8 };

/* An access that a later one could still race with. */
struct past_access {
    struct past_access *next;
    struct actor *actor;
    uint32_t time; /* by the actor's own clock */
    uint8_t bytes; /* one bit for each byte of the word */
    bool writes, atomic, in_handler;
    int phase; /* its actor's */
    long step;
    struct operation operation;
    const struct held *locks;
};

struct word {
    struct past_access *accesses;
    struct channel *channels; /* of the atomics and objects that start in it */
    const struct actor *first_user;
    bool shared;    /* more than one actor has touched it */
    bool contested; /* one wrote it while another that uses it was alive: worth showing */

    struct actor *stack_owner; /* for stacks.c */
    bool is_placed;            /* `stack_owner` has been looked for */

    /* For assembly.c. */
    uint8_t lock_bytes;
    uint32_t lock_users; /* a bit for each actor, by its number modulo 32 */
};

/* What is known of a word without anyone having touched it. */
struct word_state {
    uint8_t guard_bytes; /* one bit for each byte that belongs to no variable or block */
    bool is_freed : 1;
    bool is_blank : 1; /* from malloc */
    bool is_written : 1;
};

static inline user_address next_word(user_address address)
{
    return (address | (WORD_SIZE - 1)) + 1;
}

/* One bit for each byte of the word at `start` that lies in the range. */
static inline uint8_t bytes_in_word(user_address start, user_address end)
{
    unsigned count = end - start < WORD_SIZE ? end - start : WORD_SIZE;
    return ((1u << count) - 1) << start % WORD_SIZE;
}

void shadow_reset(void);

/* The caller's word at that address, and the kernel's own pointer to the byte. NULL if the address
 * is bad, or the shadow is full. May sleep. */
struct word *shadow_find(user_address address, uint8_t **byte);

/* For a byte that shadow_find has given. */
struct word_state *shadow_state(const uint8_t *byte);

/* For any byte of a program's memory. */
bool shadow_is_freed(const uint8_t *byte);

/* The states of the caller's words, from that address to the end of its page. NULL as above. */
struct word_state *shadow_states_from(user_address address);

/* Clears the states of the caller's words in a range, and leaves their accesses. */
void shadow_clear_states(user_address start, size_t size);

/* A block has been freed: calls `visit` on each of its words that has a shadow. */
void shadow_free(user_address start, size_t size, void (*visit)(struct word *word));

/* A block has a new owner, to whom its past is nothing. */
void shadow_forget(user_address start, size_t size);
