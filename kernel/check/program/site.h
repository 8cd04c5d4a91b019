/* A site is a place in the program, with its nearest callers. What the search learns, it learns
 * about sites: a hundred threads that run the same line count as one case. */
#pragma once

#include "arch/trap.h"

enum { SITE_DEPTH = 10, RIVAL_LIMIT = 4 };

struct site {
    uint32_t key;
    uint32_t code[SITE_DEPTH]; /* innermost first; 0 after the last */
    int image;                 /* the number by which a mark names its program; 0 if unknown */

    bool matters; /* another order here could change what happens */
    int rival_count;
    struct site *rivals[RIVAL_LIMIT]; /* sites that have touched the same thing, in either order */

    /* For policy.c. */
    long trial;
    int arrivals, most_arrivals, times_held;
};

/* The sites that matter, in the order that they were found. */
extern struct site **mattering_sites;
extern int mattering_count;

/* How many different "this site, then that one" conflicts the search has seen. */
extern long conflict_orders_seen;

void site_init(void);

/* The site of the caller's system call, looking `depth` frames up. May sleep. */
struct site *site_of_call(const struct trap_frame *frame, int depth);
struct site *site_of_nothing(void);

/* A second site at the same place, for the second step of one call. */
struct site *site_after(const struct site *site);

void site_note_matters(struct site *site);

/* `later` touched what `earlier` had, in another actor, and nothing forced that order. */
void site_note_conflict(struct site *earlier, struct site *later);

/* Inside a report: tells the host which program each image is. */
void site_report_images(void);

static inline int site_image(const struct site *site, int pid)
{
    return site->image != 0 ? site->image : pid;
}

/* Writes a {site} mark. */
enum { SITE_TEXT_SIZE = 32 + 12 * SITE_DEPTH };
void site_mark(const struct site *site, int pid, char text[SITE_TEXT_SIZE]);
