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
};

void shadow_reset(void);

/* The caller's word at that address, and the kernel's own pointer to the byte. NULL if the address
 * is bad, or the shadow is full. May sleep. */
struct word *shadow_find(user_address address, uint8_t **byte);

bool shadow_is_freed(const uint8_t *byte);

/* A block has been freed: calls `visit` on each of its words that has a shadow. */
void shadow_free(user_address start, size_t size, void (*visit)(struct word *word));

/* A block has a new owner, to whom its past is nothing. */
void shadow_forget(user_address start, size_t size);
