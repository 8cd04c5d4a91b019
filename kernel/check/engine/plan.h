/* Plans: schedules written down. A trial, which is one run under one schedule, is recorded as a
 * plan, and a token holds one. */
#pragma once

#include "check/engine/search.h"

/* An actor is whatever takes steps. They are numbered as they are created, and 0 is no thread. */
enum { FIRST_ACTOR = 1, ACTOR_LIMIT = 2048 };

/* What happens in a step, if not the actor's own next move. Tokens hold these numbers. */
enum alternative {
    ALTERNATIVE_NONE,
    ALTERNATIVE_WAKES_SPURIOUSLY, /* its wait on a condition ends with no signal */
    ALTERNATIVE_OVERTAKES,        /* it goes to the front of the queue that it waits in */

    /* These end a plan, as a stretch of actor 0: its steps go round all the actors. */
    ALTERNATIVE_FAIR_RUN,    /* after which threads may be stuck at a lock */
    ALTERNATIVE_RUN_TO_END,  /* the same, for a program that ends in other schedules */
    ALTERNATIVE_RUN_AT_WORK, /* the same, for one whose threads go on working in others */
    ALTERNATIVE_LONG_RUN,    /* with few switches */

    ALTERNATIVE_HURRIES, /* through the program's set-up, whose plain accesses are then no steps */

    ALTERNATIVE_BUFFERS_STORE, /* it makes its next move, a store, which waits in its buffer */
    ALTERNATIVE_FLUSHES_STORE, /* the oldest store in its buffer reaches memory */

    /* From a proof: the steps between the first mark and one of the others can repeat for ever. */
    ALTERNATIVE_LOOP_BEGINS,
    ALTERNATIVE_STARVES,
    ALTERNATIVE_STAYS_STUCK,
    ALTERNATIVE_LIVELOCKS,
};

static inline bool alternative_marks_loop(enum alternative alternative)
{
    return alternative >= ALTERNATIVE_LOOP_BEGINS && alternative <= ALTERNATIVE_LIVELOCKS;
}

/* Whether the actor takes its own next step. */
static inline bool alternative_is_move(enum alternative alternative)
{
    return alternative == ALTERNATIVE_NONE || alternative == ALTERNATIVE_BUFFERS_STORE;
}

static inline bool alternative_is_run(enum alternative alternative)
{
    return alternative >= ALTERNATIVE_FAIR_RUN && alternative <= ALTERNATIVE_LONG_RUN;
}

/* So many steps in a row for one actor. */
struct stretch {
    int actor, steps;
    enum alternative alternative;
};

static inline bool stretches_are_alike(struct stretch one, struct stretch other)
{
    return one.actor == other.actor && one.alternative == other.alternative;
}

struct plan {
    int length;
    struct stretch *stretches;
};

/* The latest trial's. */
extern struct plan recorded_plan;

void plan_init(void);
void plan_reset_record(void);
void plan_record(int actor, enum alternative alternative);

/* An empty plan with room for any trial. */
struct plan plan_create(void);
void plan_append(struct plan *plan, struct stretch stretch);
void plan_copy_start(struct plan *to, const struct plan *from, long steps); /* `to` has room */
void plan_copy(struct plan *to, const struct plan *from);
bool plan_equals(const struct plan *one, const struct plan *other);

/* These two make a plan that lasts for ever: a copy, or one read from pairs of numbers.
 * A pair is the actor plus ACTOR_LIMIT times the alternative, and then the steps. */
void plan_keep(struct plan *kept, const struct plan *plan);
void plan_parse(struct plan *plan, struct member text);

/* Inside a report: sends the recorded plan as `schedule` records. */
void plan_report(void);
