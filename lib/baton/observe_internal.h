/* The inside of an observer: one shared mapping, so that it serves threads and processes alike.
 *
 * Its only lock is a silent one. A semaphore or a mutex would order the participants, and so
 * hide the very races that they are being watched for.
 */
#pragma once

#include "baton/observe_lock.h"
#include "posix/internal.h"
#include <baton/observe.h>

enum phase { RESTING, WAITING, INSIDE, LEAVING };

struct participant {
    char name[32];
    struct observer_figures figures;
    enum phase phase;
    long exits;

    /* Its present wait. */
    int thread;
    uint64_t since;
    bool in_line; /* it is known to have blocked or retried */
    bool retrying;
    bool retried_in_sweep;
    int overtaken;
};

/* How one participant stands to another. */
enum relation {
    APART = 1,
    FOLLOWS = 2,
    BEHIND = 4, /* both wait, and the other was in line when this one asked */
};

enum { NOBODY = -1 };

struct item {
    long value;
    int sender;
    int receiver; /* NOBODY while it is on its way */
};

struct observer {
    size_t size;
    char place[64];
    int count;
    unsigned char *relations; /* count by count, after the participants */

    struct silent_lock lock; /* guards all that follows, and the relations */

    int capacity;         /* 0 for no rule */
    int overtaking_limit; /* INT_MAX for no rule */
    bool needs_progress;

    bool needs_no_figures; /* a proof may leave out those that no rule is about */
    int inside;
    int sweeps; /* since anyone changed phase. In a sweep, every waiter retries at least once. */

    int meeting_size;
    int at_meeting;
    uint32_t meetings_held;

    int item_count;
    struct item items[OBSERVE_ITEM_LIMIT]; /* in order of sending */

    struct participant participants[];
};

static inline unsigned char *relation(struct observer *observer, int who, int other)
{
    return &observer->relations[who * observer->count + other];
}

/* Reports the sentence and ends the job. */
_Noreturn void __baton_rule_broken(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void __baton_observer_misused(const char *format, ...)
    __attribute__((format(printf, 1, 2)));

/* Takes the observer's lock, and returns the participant, having checked that there is one. */
struct participant *__baton_observer_lock(struct observer *observer, int who);

void __baton_observer_check_arrivals(struct observer *observer);
