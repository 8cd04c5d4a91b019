/* A strategy is the recipe for one schedule: a way to pick among actors, and a few holds.
 *
 * A hold keeps actors at a site while the others run on. That opens a narrow window as wide as it
 * can go, for any number of threads, which random choice alone almost never does.
 */
#pragma once

#include "check/engine/plan.h"
#include "check/engine/site.h"

enum style {
    STYLE_OLDEST_FIRST, /* each runs until it blocks */
    STYLE_NEWEST_FIRST,
    STYLE_WALK,       /* switch at random, once in `switch_odds` chances */
    STYLE_PRIORITIES, /* PCT: random priorities, with a few drops */
    STYLE_REDRAW,     /* an actor draws a new priority after each step that matters */
    STYLE_SITES,      /* sites have the priorities, so like threads move as one */
};

enum hold_target { HOLD_EVERY, HOLD_ONE_ARRIVAL, HOLD_ALL_BUT_ONE, HOLD_ONE_ACTOR };

struct hold {
    struct site *site;
    enum hold_target target;
    unsigned which;     /* the arrival, or the actor */
    struct site *until; /* a step there lets the held go next; NULL to hold while others can move */
};

enum { HOLD_LIMIT = 4, DROP_LIMIT = 3 };

struct strategy {
    enum style style;
    uint64_t seed;
    unsigned switch_odds;
    long drops[DROP_LIMIT]; /* choices at which the runner drops below all; 0 for none */
    bool patient;           /* a time-out comes only when no other actor can move */
    bool late_exit;         /* so does the end of a process */
    /* After a write or a signal, one who is about to use that thing mostly goes next. */
    bool chases;
    const struct plan *opening; /* an earlier trial's first steps, to follow first; or NULL */
    int hold_count;
    struct hold holds[HOLD_LIMIT];
};

/* The strategy for a schedule. `choices` is about how many steps of a trial matter. */
struct strategy strategy_make(uint64_t seed, long schedule, long choices, int actors);

/* The latest trial brought about a conflict in a new order, within so many steps. Variations of its
 * strategy are worth trying, and so are other ways to go on from there. */
void strategy_remember(const struct strategy *strategy, long steps);
