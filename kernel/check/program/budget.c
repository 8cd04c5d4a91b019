/* Shares out the steps of a search. */
#include "check/program/budget.h"
#include "base/clock.h"
#include "check/program/endless.h"
#include "check/program/trial.h"

enum { LEAST_BUDGET = 1000, ENDLESS_BUDGET = 1000, SLEEPER_BUDGET = 50000, LEAST_POOL = 1500000 };
enum { FORMAT1_AVERAGE_BUDGET = 20000, FORMAT1_LEAST_BUDGET = 2000 };
enum { ACTOR_BUDGET = 200, CROWD_LIMIT = 100 };
enum { SHORT_SET_UP = 500, LONG_SET_UP = 10000, SET_UP_POOL = 2 * STEP_LIMIT };
#define LONGEST_SLEEP (60 * 60 * SECOND) /* nobody waits so long for a program to end */

enum nature program_nature;

static bool hurries;
static long set_up, set_ups; /* its steps in one schedule, and in all */

/* An endless loop mostly shows its faults in its first rounds, so long trials are few. They are
 * for what only later rounds reach, of which a loop that counts nothing has little. */
static long endless_budget(long schedule)
{
    bool is_cyclic = program_nature == SEEMS_CYCLIC;
    if (schedule % 200 == 99)
        return (is_cyclic ? 10L : 100L) * ENDLESS_BUDGET;
    return schedule % 10 == 9 ? (is_cyclic ? 4L : 10L) * ENDLESS_BUDGET : ENDLESS_BUDGET;
}

static long least_budget(void)
{
    return trial.has_format1_rules ? FORMAT1_LEAST_BUDGET : LEAST_BUDGET;
}

/* A crowd spends most of a schedule just on getting started. */
static long average_budget(void)
{
    static long most = AVERAGE_BUDGET;
    long wanted =
        (trial.actor_count < CROWD_LIMIT ? trial.actor_count : CROWD_LIMIT) * ACTOR_BUDGET;
    most = wanted > most ? wanted : most;
    return most;
}

static bool has_steps_to_spare(const struct search *search)
{
    long pool = search->wanted * average_budget();
    if (trial.has_format1_rules)
        pool = (search->wanted > 100 ? search->wanted : 100) * FORMAT1_AVERAGE_BUDGET;
    else if (pool < LEAST_POOL)
        pool = LEAST_POOL;
    return pool - search->spent > (search->wanted - search->run) * least_budget();
}

/* A long program runs to its end as often as the pool allows, and then only its start is tried. */
static long budget_after_set_up(const struct search *search)
{
    if (program_nature == SEEMS_TO_END)
        return has_steps_to_spare(search) ? STEP_LIMIT : least_budget();
    long ending = trial.has_format1_rules ? 0 : endless_shortest_ending();
    bool may_reach_end = ending < SHORT_PROGRAM && has_steps_to_spare(search);
    return endless_budget(search->run) + (may_reach_end ? 8 * ending : 0);
}

/* Each schedule repeats the set-up, so a long one leaves time for few. */
bool budget_allows_more(const struct search *search)
{
    return search->run < search->wanted && (!budget_has_long_set_up() || set_ups < SET_UP_POOL);
}

long budget_for_next(const struct search *search)
{
    return search->fixed_budget > 0 ? search->fixed_budget : set_up + budget_after_set_up(search);
}

bool budget_is_full(long budget)
{
    return budget == set_up + STEP_LIMIT;
}

bool budget_gives_up_on_sleeper(const struct search *search)
{
    return search->run == 0 && search->fixed_budget == 0 && steps_to_complete == 0 &&
           !trial.has_format1_rules && trial.spent > SLEEPER_BUDGET && clock_now() > LONGEST_SLEEP;
}

void budget_note_set_up(void)
{
    if (trial.has_format1_rules || (trial.set_up <= SHORT_SET_UP && !trial.has_hurried))
        return;
    hurries = true;
    if (trial.set_up > 0)
        set_up = trial.set_up;
    if (trial.has_hurried)
        set_ups += set_up;
}

bool budget_hurries(void)
{
    return hurries;
}

bool budget_has_long_set_up(void)
{
    return set_up >= LONG_SET_UP;
}
