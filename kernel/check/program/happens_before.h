/* Happens-before. An actor releases what it has done into a channel, and whoever acquires from
 * that channel later is ordered after it. Every mutex, semaphore, atomic, pipe and process has one.
 */
#pragma once

#include "check/program/shadow.h"

struct channel {
    struct channel *next;
    uintptr_t key;
    const char *name; /* of a System V semaphore */
    struct vector_clock clock;
    struct vector_clock back; /* the other way: from readers to writers, or receivers to senders */

    const struct actor
        *owner; /* who took a mutex last, or writes under a lock, or wrote an atomic */

    /* The latest to use it. */
    const struct actor *actor;
    struct site *site;
    int pid; /* for objects.c: since it was set up, and not just to look */

    /* For stall.c, which must tell a semaphore that is a lock from one that is a signal. */
    struct lock_history {
        const struct actor *taker;
        const struct site *taken_at;
        bool was_given_back, was_given_by_another;
        const struct actor *passer; /* the last to get past a wait of any kind */
        const struct site *passed_at;
    } history;
};

void happens_before_reset(void);

/* For the thing at an address in the word. */
struct channel *channel_in(struct word *word, user_address address);

/* For a thing outside the program's memory, by any number that is its own. */
struct channel *channel_named(uintptr_t key);

/* The caller's `next` uses the channel's object, perhaps in contest with whoever did last. */
void channel_note_use(const struct actor *actor, struct channel *channel);

void happens_before_release(struct actor *actor, struct vector_clock *into);
void happens_before_acquire(struct actor *actor, const struct vector_clock *from);
void happens_before_start(struct actor *parent, struct actor *child);

/* C11's rules. `order` is a memory_order. */
void happens_before_atomic_read(struct actor *actor, const struct channel *channel, int order);
void happens_before_atomic_write(struct actor *actor, struct channel *channel, int order,
                                 bool also_reads);
void happens_before_fence(struct actor *actor, int order);

/* An atomic store that goes through a buffer, in two halves. It carries `released` with it. */
void happens_before_store_waits(struct actor *actor, int order, struct vector_clock *released);
void happens_before_store_arrives(const struct actor *actor, struct channel *channel, int order,
                                  const struct vector_clock *released);

/* For reports only: a race shows the locks that each side held. */
void actor_note_taken(struct actor *actor, user_address lock);
void actor_note_dropped(struct actor *actor, user_address lock);
