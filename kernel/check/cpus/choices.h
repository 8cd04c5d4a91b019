/* The seeded choices of one schedule. They depend on its seed and number alone, and on nothing that
 * earlier schedules did, so any schedule can be run again by itself. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* So many schedules in a row have one of each policy. */
enum { CHOICES_ROUND = 4 };

struct choice {
    bool switches;   /* another CPU runs now */
    unsigned hold;   /* and this one stands still for so many steps, if the others have work */
    bool ends_holds; /* even if that other CPU is being held */
    bool skips_time; /* the next timer interrupt comes now */
};

/* Before the first call, every choice is to do nothing. */
void choices_begin(uint64_t seed, uint64_t number);

/* For a step at `site`, which stands for a place in the code together with its caller. */
struct choice choices_make(uintptr_t site, bool is_central);

/* The same, just after a write to a variable that another CPU spins on. That CPU often goes first,
 * since the writer may have let it go too soon. */
struct choice choices_after_rousing(uintptr_t site);

/* The same, just after submitted code has touched a thread with no lock of its own. Its CPU is
 * often held, so that what it has seen may go out of date. */
struct choice choices_after_unguarded(uintptr_t site);

/* Whether an idle CPU that has just been given work runs before the one that gave it. */
bool choices_woken_goes_first(void);

/* How many spin iterations a CPU makes before one that is held may go on. */
unsigned choices_patience(void);

/* A CPU has made that many. */
void choices_lose_patience(void);

/* From 0 to limit - 1. */
unsigned choices_random(unsigned limit);
