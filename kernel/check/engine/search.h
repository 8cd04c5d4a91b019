/* A search tries one schedule after another. This is what it was asked for, and how far it is.
 *
 * The engine is the part of the checker that knows nothing of what it checks:
 *
 *   search, verdict     settings and counts, and the ways that a schedule ends
 *   step_log, wording   the latest steps, and how the host is told of them
 *   output              what a schedule printed
 *   strategy, site      recipes for schedules, and what the search learns about places in the code
 *   plan, shrink        a schedule written down for a token, and made shorter
 *   random, arena       seeded numbers, and memory
 *
 * A back end (program/ or cpus/) takes the steps, and starts afresh for each schedule. It also has
 * the loop, since cpus/ starts afresh by restoring all memory, and so never returns from a
 * schedule.
 */
#pragma once

#include "base/archive.h"

/* The budget of a schedule, in steps, unless the user gives one. */
enum { STEP_LIMIT = 1000000 };
enum { LONG_RUN_LIMIT = 64 * STEP_LIMIT }; /* for the one that follows a long program to its end */

struct search {
    uint64_t seed;
    long wanted;        /* how many schedules */
    long fixed_budget;  /* the steps that each may take, or 0 to leave that to the back end */
    bool must_complete; /* for a lab: a schedule fails unless the test reaches its end */
    bool is_replay;
    struct member replay; /* the numbers of the token */

    long run, cut; /* schedules so far, and those of them that met their budget */
    long spent;    /* their steps */
};

/* Reads the host's settings. A replay is a search of one schedule. */
void search_begin(struct search *search);

void search_count_schedule(struct search *search, bool was_cut, long steps);

void search_report_progress(const struct search *search);

/* Gives the host the counts, and powers off. */
_Noreturn void search_finish(const struct search *search, bool found_bug);
