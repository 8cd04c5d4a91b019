/* A trial is one run of the program, from a clean state, under one schedule. */
#pragma once

#include "check/engine/plan.h"
#include "check/engine/verdict.h"
#include "check/program/actor.h"

enum { TIMER_ACTOR = 0 };

struct trial {
    /* Set once, for an old token or lab: no step and no verdict that came later may apply. */
    bool has_format1_rules;

    enum verdict verdict;
    long steps;         /* taken so far */
    long spent, budget; /* in steps, with costly ones counted as several */
    long planned_steps; /* set before a run: it takes so many, whatever its budget */
    long clock_readings;
    bool is_traced; /* set before a run, for --trace to record that one */
    bool main_has_ended;
    bool is_stalled;  /* its verdict is about some threads, while others still run */
    bool has_hurried; /* see set_up.h */
    long set_up;      /* what it had spent when a second thread started, or 0 */

    /* Actor 0 has no thread. Its steps fire the timers that are no thread's time-out. */
    int actor_count;
    struct actor *actors[ACTOR_LIMIT];
    struct actor *last; /* who took the latest step */

    struct actor *culprit; /* who failed; NULL for a deadlock or livelock */
    const struct site *culprit_site;
    char complaint[600];
};

extern struct trial trial;
extern bool races_are_failures;

/* If not 0, every trial has this budget, and fails unless it calls lab_complete() within it. */
extern long steps_to_complete;

struct choice {
    struct actor *actor;
    enum alternative alternative;
};

/* Picks the next step. At least one actor can make a move of its own, so an alternative is never
 * the way out of a deadlock. */
typedef struct choice chooser(void);

void trial_init(bool count_races);

/* Runs until there is a verdict, and leaves the program as it then stands, for a report. */
void trial_run(chooser *choose, long budget);

/* NULL if there are too many, which ends the trial. */
struct actor *trial_add_actor(struct thread *thread);

/* The lab's test has reached its end. */
void trial_complete(void);

/* Gives the verdict, unless there is one. The complaint goes on from the culprit's name. */
void trial_end(enum verdict verdict);
void trial_fail(enum verdict verdict, struct actor *culprit, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
