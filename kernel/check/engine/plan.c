/* Records schedules, and turns them to and from the numbers of a token. */
#include "check/engine/plan.h"
#include "base/report.h"
#include "check/engine/arena.h"
#include <stdio.h>
#include <string.h>

struct plan recorded_plan;

struct plan plan_create(void)
{
    return (struct plan){0, arena_keep((STEP_LIMIT + 1) * sizeof(struct stretch))};
}

void plan_init(void)
{
    recorded_plan = plan_create();
}

void plan_reset_record(void)
{
    recorded_plan.length = 0;
}

void plan_append(struct plan *plan, struct stretch stretch)
{
    if (plan->length > 0 && stretches_are_alike(plan->stretches[plan->length - 1], stretch))
        plan->stretches[plan->length - 1].steps += stretch.steps;
    else if (stretch.steps > 0 && plan->length <= STEP_LIMIT)
        plan->stretches[plan->length++] = stretch;
}

void plan_record(int actor, enum alternative alternative)
{
    plan_append(&recorded_plan, (struct stretch){actor, 1, alternative});
}

void plan_copy(struct plan *to, const struct plan *from)
{
    to->length = from->length;
    memcpy(to->stretches, from->stretches, from->length * sizeof *from->stretches);
}

void plan_copy_start(struct plan *to, const struct plan *from, long steps)
{
    to->length = 0;
    for (int i = 0; i < from->length && steps > 0; i++) {
        struct stretch stretch = from->stretches[i];
        stretch.steps = stretch.steps < steps ? stretch.steps : (int)steps;
        steps -= stretch.steps;
        plan_append(to, stretch);
    }
}

bool plan_equals(const struct plan *one, const struct plan *other)
{
    return one->length == other->length &&
           memcmp(one->stretches, other->stretches, one->length * sizeof *one->stretches) == 0;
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
        int choice = (int)(member_take_number(&text) % (STEP_LIMIT + 1));
        int steps = (int)(member_take_number(&text) % (LONG_RUN_LIMIT + 1));
        if (plan->length <= STEP_LIMIT)
            plan->stretches[plan->length++] =
                (struct stretch){choice % ACTOR_LIMIT, steps, choice / ACTOR_LIMIT};
    }
}

void plan_report(void)
{
    char text[256];
    int used = 0;
    for (int i = 0; i < recorded_plan.length; i++) {
        struct stretch stretch = recorded_plan.stretches[i];
        int choice = stretch.actor + ACTOR_LIMIT * (int)stretch.alternative;
        used += snprintf(text + used, sizeof text - used, " %d %d", choice, stretch.steps);
        if (used > (int)sizeof text / 2 || i == recorded_plan.length - 1) {
            report_record("schedule%s", text);
            used = 0;
        }
    }
}
