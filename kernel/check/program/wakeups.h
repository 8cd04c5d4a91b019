/* Wake-ups that POSIX allows and Baton itself never makes: a wait on a condition that ends for no
 * reason, and a waiter that is served out of turn. Each is a step of the waiter's, in the plan. */
#pragma once

#include "check/program/trial.h"

/* Reads which of the two a search may try. A replay takes whichever its token holds. */
void wakeups_init(uint64_t seed);
void wakeups_reset(void);

bool wakeups_allow(struct choice choice);
void wakeups_take(struct choice choice);

/* For the policy. The random numbers are their own, so a schedule with no such step is unchanged.
 * `choices` is about how many steps of a trial matter. */
void wakeups_begin(long schedule, long schedules, long choices);
struct actor *wakeups_pick_spurious(void);                      /* mostly NULL */
struct actor *wakeups_pick_overtaker(const struct actor *next); /* whom `next` should wake */

/* Inside a report: says which of them the trial had, and why a program must expect them. */
void wakeups_report(void);
