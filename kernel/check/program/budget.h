/* How many steps each schedule may take. The search as a whole has a pool of them, so that a long
 * or endless program does not keep it going for long. */
#pragma once

#include "check/engine/search.h"

/* In steps. The pool has the average for each schedule that was asked for. */
enum { AVERAGE_BUDGET = 4000, SHORT_PROGRAM = 20000 };

/* What the search has found out so far. A cyclic program is endless, and counts nothing. */
enum nature { SEEMS_TO_END, SEEMS_ENDLESS, SEEMS_CYCLIC };
extern enum nature program_nature;

bool budget_allows_more(const struct search *search);
long budget_for_next(const struct search *search);
bool budget_is_full(long budget);

/* During the first trial: it has slept so long that it is not meant to end. */
bool budget_gives_up_on_sleeper(const struct search *search);

/* After each trial. A set-up (see set_up.h) does not count against later budgets. */
void budget_note_set_up(void);
bool budget_hurries(void);
bool budget_has_long_set_up(void);
