/* Chooses by a plan, as far as the program allows. */
#include "check/program/replay.h"
#include "check/engine/shrink.h"
#include "check/program/fair_run.h"
#include "check/program/spin.h"
#include "check/program/store_buffer.h"
#include "check/program/turns.h"

/* A stretch that has been put off while so many others ran is dropped. */
enum { LOOKAHEAD = 512 };
enum { FAIR_SHARE = 2000, SPINNER_SHARE = 64 };

/* What is left of the plan being followed. */
static struct plan remaining;
static int first_unfinished, current;

static uint64_t (*identify)(void);

void replay_init(void)
{
    remaining = plan_create();
}

static bool is_due(int index)
{
    struct stretch stretch = remaining.stretches[index];
    return stretch.steps > 0 && choice_in(stretch).actor != NULL;
}

static bool find_due_stretch(void)
{
    while (first_unfinished < remaining.length &&
           (remaining.stretches[first_unfinished].steps == 0 ||
            first_unfinished + LOOKAHEAD < current))
        first_unfinished++;
    for (int index = first_unfinished; index < remaining.length; index++) {
        if (is_due(index)) {
            current = index;
            return true;
        }
    }
    return false;
}

static struct actor *round_robin(void)
{
    struct actor *last = trial.last;
    if (last != NULL && actor_can_move(last) &&
        recorded_plan.stretches[recorded_plan.length - 1].steps <
            (actor_spins(last) ? SPINNER_SHARE : FAIR_SHARE))
        return last;
    for (int number = last != NULL ? last->number + 1 : FIRST_ACTOR;; number++) {
        if (actor_can_move(trial.actors[number % trial.actor_count]))
            return trial.actors[number % trial.actor_count];
    }
}

static struct choice follow(void)
{
    if ((current < remaining.length && is_due(current)) || find_due_stretch()) {
        if (alternative_is_run(remaining.stretches[current].alternative)) {
            fair_run_begin(remaining.stretches[current]);
            return fair_run_choose();
        }
        remaining.stretches[current].steps--;
        return choice_in(remaining.stretches[current]);
    }
    return buffered_stores > 0 ? store_buffer_any_flush() : (struct choice){.actor = round_robin()};
}

static struct choice follow_and_cut(void)
{
    if (trial.steps + 1 >= trial.planned_steps)
        trial.budget = 0;
    return follow();
}

static bool run(const struct plan *plan, chooser *choose, long budget)
{
    plan_copy(&remaining, plan);
    first_unfinished = current = 0;
    for (int i = 0; i < plan->length && !trial.has_format1_rules; i++)
        trial.planned_steps += plan->stretches[i].steps;
    trial_run(choose, budget);
    return plan_equals(&recorded_plan, plan);
}

bool replay_run(const struct plan *plan, long budget)
{
    return run(plan, follow, budget);
}

bool replay_run_and_cut(const struct plan *plan)
{
    return run(plan, follow_and_cut, LONG_RUN_LIMIT);
}

static struct attempt latest_attempt(void)
{
    return (struct attempt){identify(), trial.steps, trial.spent, trial.actor_count};
}

static struct attempt attempt(const struct plan *plan, long budget)
{
    replay_run(plan, budget);
    return latest_attempt();
}

const struct plan *replay_shrink(uint64_t (*identity)(void), long effort)
{
    identify = identity;
    return shrink(latest_attempt(), attempt, effort);
}
