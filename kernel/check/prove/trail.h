/* A trail is a path of a proof, told so that the ordinary checker can follow it. */
#pragma once

#include "common/abi.h"

enum trail_kind {
    TRAIL_STEPS, /* so many of the ordinary checker's, not counting long work or a sleep's end */
    TRAIL_TIMES_OUT,
    TRAIL_WAKES_SPURIOUSLY,
    TRAIL_OVERTAKES,
    TRAIL_BUFFERS_STORE, /* one step */
    TRAIL_FLUSHES_STORE, /* up to the one at `address` */
    TRAIL_LOOP,          /* the rest repeats for ever, and the task suffers */
};

struct trail_entry {
    enum trail_kind kind;
    int task, steps;
    user_address address;
};

extern struct trail {
    struct trail_entry *entries;
    int length;
    _Bool is_recorded;
} trail;

void trail_begin(void);
void trail_append(struct trail_entry entry);

/* The task goes to the front of its queue, just before the step that was added last. */
void trail_overtake(int task);

static inline void trail_add(enum trail_kind kind, int task, user_address address)
{
    if (trail.is_recorded)
        trail_append((struct trail_entry){kind, task, 1, address});
}
