/* A site is a place in the program, with its nearest callers. What the search learns, it learns
 * about sites: a hundred threads that run the same line count as one case. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { SITE_DEPTH = 10, RIVAL_LIMIT = 4 };

struct site {
    uint32_t key;
    uint32_t code[SITE_DEPTH]; /* innermost first; 0 after the last */
    int image;                 /* the number by which a mark names its program; 0 if unknown */

    bool matters; /* another order here could change what happens */
    int rival_count;
    struct site *rivals[RIVAL_LIMIT]; /* sites that have touched the same thing, in either order */

    /* For the policy that carries out a strategy. */
    long trial;
    int arrivals, most_arrivals, times_held;

    /* For telling a stuck thread from an idle one. */
    long last_passed;
    bool stays_busy;
};

/* The sites that matter, in the order that they were found. */
extern struct site **mattering_sites;
extern int mattering_count;

/* How many different "this site, then that one" conflicts the search has seen. */
extern long conflict_orders_seen;

void site_init(void);

/* The site with these `depth` addresses, which is added if it is new. */
struct site *site_at(const uint32_t code[SITE_DEPTH], int depth);
struct site *site_of_nothing(void);

/* A second site at the same place, for the second step of one call. */
struct site *site_after(const struct site *site);

void site_note_matters(struct site *site);

/* `later` touched what `earlier` had, in another actor, and nothing forced that order. */
void site_note_conflict(struct site *earlier, struct site *later);
