/* Records schedules, and follows them again. */
#include "check/program/plan.h"
#include "base/report.h"
#include "check/program/arena.h"
#include "check/program/spin.h"
#include "check/program/turns.h"
#include <stdio.h>
#include <string.h>

/* A stretch that has been put off while so many others ran is dropped. */
enum { LOOKAHEAD = 512 };
enum { FAIR_SHARE = 2000, SPINNER_SHARE = 64 };

struct plan recorded_plan;

/* What is left of the plan being followed. */
static struct plan remaining;
static int first_unfinished, current;

struct plan plan_create(void)
{
    return (struct plan){0, arena_keep((STEP_LIMIT + 1) * sizeof(struct stretch))};
}

void plan_init(void)
{
    recorded_plan = plan_create();
    remaining = plan_create();
}

void plan_reset_record(void)
{
    recorded_plan.length = 0;
}

void plan_append(struct plan *plan, struct stretch stretch)
{
    if (plan->length > 0 && plan->stretches[plan->length - 1].actor == stretch.actor)
        plan->stretches[plan->length - 1].steps += stretch.steps;
    else if (stretch.steps > 0 && plan->length <= STEP_LIMIT)
        plan->stretches[plan->length++] = stretch;
}

void plan_record(int actor)
{
    plan_append(&recorded_plan, (struct stretch){actor, 1});
}

void plan_copy(struct plan *to, const struct plan *from)
{
    to->length = from->length;
    memcpy(to->stretches, from->stretches, from->length * sizeof *from->stretches);
}

void plan_keep(struct plan *kept, const struct plan *plan)
{
    kept->stretches = arena_keep(plan->length * sizeof *plan->stretches);
    plan_copy(kept, plan);
}

void plan_parse(struct plan *plan, struct member text)
{
    *plan = plan_create();
    while (text.size > 0) {
        int actor = (int)(member_take_number(&text) % (STEP_LIMIT + 1));
        int steps = (int)(member_take_number(&text) % (STEP_LIMIT + 1));
        if (plan->length <= STEP_LIMIT)
            plan->stretches[plan->length++] = (struct stretch){actor, steps};
    }
}

static bool is_due(int index)
{
    struct stretch stretch = remaining.stretches[index];
    return stretch.steps > 0 && stretch.actor < trial.actor_count &&
           actor_can_move(trial.actors[stretch.actor]);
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

static struct actor *follow(void)
{
    if ((current < remaining.length && is_due(current)) || find_due_stretch()) {
        remaining.stretches[current].steps--;
        return trial.actors[remaining.stretches[current].actor];
    }
    return round_robin();
}

bool plan_run(const struct plan *plan, long budget)
{
    plan_copy(&remaining, plan);
    first_unfinished = current = 0;
    trial_run(follow, budget);
    return recorded_plan.length == plan->length &&
           memcmp(recorded_plan.stretches, plan->stretches,
                  plan->length * sizeof(struct stretch)) == 0;
}

void plan_report(void)
{
    char text[256];
    int used = 0;
    for (int i = 0; i < recorded_plan.length; i++) {
        struct stretch stretch = recorded_plan.stretches[i];
        used += snprintf(text + used, sizeof text - used, " %d %d", stretch.actor, stretch.steps);
        if (used > (int)sizeof text / 2 || i == recorded_plan.length - 1) {
            report_record("schedule%s", text);
            used = 0;
        }
    }
}
