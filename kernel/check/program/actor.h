/* An actor is a thread of the program under test, as the checker knows it. */
#pragma once

#include "check/program/call_site.h"
#include "check/program/vector_clock.h"
#include "sched/thread.h"

enum { RECENT_SETS = 64, RECENT_WAYS = 4, PLACE_WORDS = 16, KNOWN_LISTS = 32 };

/* Kinds of operation beyond enum access_kind. */
enum { OPERATION_CALL = ACCESS_KIND_COUNT, OPERATION_RESUME, OPERATION_WAKE, OPERATION_HANDLER };

/* What an actor does in one step. */
struct operation {
    int kind;
    int call; /* the system call's number */
    user_address address;
    size_t size;
    struct site *site;
};

/* The locks that an actor holds, newest first. A list is never changed, so accesses can share it.
 */
struct held {
    user_address address;
    const struct held *next;
};

/* The locals of one call of a function. */
struct frame {
    user_address low, base; /* its lowest address, and its frame pointer */
    user_address return_address;
};

struct stack {
    user_address start;
    size_t size;       /* 0 if it is unknown */
    bool is_inherited; /* a fork copied it, so its past is unknown */

    /* If the thread's argument points into a frame of its creator's. */
    const struct actor *lender;
    struct frame lent;
    uint32_t lent_at; /* by the lender's clock */
};

struct actor {
    int number;            /* its place in the order of creation, which is the same in a replay */
    struct thread *thread; /* NULL once it has ended */
    int id, pid;
    user_address routine;
    const char *name; /* if the program gave it one, kept when the thread ends */
    long born;        /* the step at which it was created */

    bool parked; /* it waits for its turn, to do `next` */
    struct operation next;
    long last_step;

    /* Its latest system call. */
    bool in_access, in_call, inside_library;
    struct site *library_entry; /* where it last took one of the library's locks */
    uint64_t arguments[3];
    struct channel *channel;
    struct step *step;
    bool blocked, resumed;
    bool has_named, has_changed; /* a thing in the kernel: see base/use.h */
    struct channel *counted;     /* a System V semaphore, if it adds `change` to just that one */
    int change;
    int woken_count;
    const struct sync_object *shortcut; /* its object, if shortcut.c has done the call */
    const uint8_t *written;             /* the place of a write whose value is yet to be seen */

    /* For handlers.c. */
    bool puts_off_call; /* a handler goes first, and then the call is made again */
    uint64_t call_put_off;
    int handler_depth;
    int phase; /* changes whenever a handler starts or ends */

    /* For happens-before. */
    struct vector_clock clock;
    struct vector_clock fenced;   /* its clock at its last release fence */
    struct vector_clock unfenced; /* what its relaxed loads saw, for its next acquire fence */
    const struct held *locks, *known_lists[KNOWN_LISTS];

    /* For stacks.c. */
    struct stack stack, next_stack; /* its own, and that of the thread that it is about to make */

    /* For assembly.c. */
    user_address last_read; /* if its latest access to shared memory was a plain read */
    struct {
        enum { TICKET_NONE, TICKET_DRAWN, TICKET_CALLED, TICKET_IN_USE } stage;
        uint64_t number;
        user_address display; /* the word in which it looks for its number */
    } ticket;

    /* For store_buffer.c. */
    struct {
        struct buffered_store *ring;
        int first, count;
        bool may_take_next, takes_next; /* its `next` is a store that can wait; and it is to */
    } buffer;

    /* For rings.c. */
    uint64_t early_unlocks; /* a bit for each mutex that it unlocked while it kept a later one */
    bool has_come_back;     /* it has locked one of those again, and still kept a lock */

    /* For spin.c. */
    uint32_t recent[RECENT_SETS][RECENT_WAYS];
    int repeats;
    struct {
        long window;
        uint64_t anchor;
        int steps, recurrences;
        bool polls, sleeps;
    } loop;

    /* For stall.c. */
    uint64_t places[PLACE_WORDS]; /* a bit for each site that it has been at */
    long last_poll, last_sleep, last_reaping;
    bool has_locked_again; /* it has come to some line that locks a mutex twice */

    /* For policy.c. */
    uint32_t rank;
    int held_by; /* one more than the index of a hold, or 0 */
};
