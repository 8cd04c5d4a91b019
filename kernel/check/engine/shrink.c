/* Tries simpler plans, and keeps each one that ends in the same way. */
#include "check/engine/shrink.h"

enum { RUN_COST = 500 }; /* starting a trial takes about as long as so many steps */

static struct plan best, candidate;
static long best_steps, effort_left, budget;
static uint64_t wanted;
static plan_runner *run;

static bool is_optional(struct stretch stretch)
{
    return stretch.alternative != ALTERNATIVE_NONE && !alternative_is_run(stretch.alternative);
}

static long count_alternatives(const struct plan *plan)
{
    long count = 0;
    for (int i = 0; i < plan->length; i++)
        count += is_optional(plan->stretches[i]) ? plan->stretches[i].steps : 0;
    return count;
}

/* A bug that needs no spurious wake-up is best shown without, even if that takes more switches. */
static bool is_simpler(const struct plan *plan, long steps)
{
    long more_alternatives = count_alternatives(plan) - count_alternatives(&best);
    if (more_alternatives != 0)
        return more_alternatives < 0;
    return plan->length != best.length ? plan->length < best.length : steps < best_steps;
}

/* Runs the candidate. What is kept is what really happened, which may differ from it. */
static bool try_candidate(void)
{
    if (effort_left <= 0 || plan_equals(&candidate, &best))
        return false;
    struct attempt attempt = run(&candidate, budget);
    effort_left -= attempt.spent + RUN_COST;
    if (attempt.identity != wanted || !is_simpler(&recorded_plan, attempt.steps))
        return false;
    plan_copy(&best, &recorded_plan);
    best_steps = attempt.steps;
    return true;
}

/* Within a window, each actor takes all its steps at once: where it had its first, or its last. */
static bool gather(int start, int end, bool at_last)
{
    static int steps[ACTOR_LIMIT], place[ACTOR_LIMIT];
    for (int i = start; i < end; i++) {
        struct stretch stretch = best.stretches[i];
        if (stretch.alternative != ALTERNATIVE_NONE)
            continue;
        if (steps[stretch.actor] == 0 || at_last)
            place[stretch.actor] = i;
        steps[stretch.actor] += stretch.steps;
    }
    candidate.length = 0;
    for (int i = 0; i < best.length; i++) {
        struct stretch stretch = best.stretches[i];
        if (i >= start && i < end && stretch.alternative == ALTERNATIVE_NONE) {
            if (place[stretch.actor] != i)
                continue;
            stretch.steps = steps[stretch.actor];
            steps[stretch.actor] = 0;
        }
        plan_append(&candidate, stretch);
    }
    return try_candidate();
}

/* Actors left out of a plan run only when nobody in it can. */
static bool leave_out(int first_actor, int count)
{
    candidate.length = 0;
    for (int i = 0; i < best.length; i++) {
        if (best.stretches[i].actor < first_actor || best.stretches[i].actor >= first_actor + count)
            plan_append(&candidate, best.stretches[i]);
    }
    return try_candidate();
}

/* Joins a stretch to its actor's next one, at the place of either. */
static bool join(int index, bool at_next)
{
    int next = index + 1;
    while (next < best.length && !stretches_are_alike(best.stretches[next], best.stretches[index]))
        next++;
    if ((next == best.length && !at_next) || alternative_is_run(best.stretches[index].alternative))
        return false;
    candidate.length = 0;
    for (int i = 0; i < best.length; i++) {
        struct stretch stretch = best.stretches[i];
        if (i == (at_next ? next : index))
            stretch.steps = best.stretches[index].steps + best.stretches[next].steps;
        if (i != (at_next ? index : next))
            plan_append(&candidate, stretch);
    }
    return try_candidate();
}

/* Drops the alternatives among some of the stretches. */
static bool do_without(int start, int end)
{
    candidate.length = 0;
    for (int i = 0; i < best.length; i++) {
        struct stretch stretch = best.stretches[i];
        if (i < start || i >= end || !is_optional(stretch))
            plan_append(&candidate, stretch);
        else if (stretch.alternative == ALTERNATIVE_BUFFERS_STORE) /* the store is still made */
            plan_append(&candidate, (struct stretch){stretch.actor, stretch.steps, 0});
    }
    return try_candidate();
}

static bool drop_alternatives(void)
{
    bool improved = do_without(0, best.length);
    for (int index = 0; index < best.length && effort_left > 0; index++) {
        if (is_optional(best.stretches[index]))
            improved |= do_without(index, index + 1);
    }
    return improved;
}

static bool gather_windows(int width)
{
    bool improved = false;
    for (int start = 0; start + 2 < best.length && effort_left > 0; start += width / 2) {
        int end = start + width < best.length ? start + width : best.length;
        improved |= gather(start, end, false) || gather(start, end, true);
    }
    return improved;
}

/* Bold changes come first, as they save the most trials when they work. */
static bool improve(int actors)
{
    bool improved = drop_alternatives();
    int width = best.length;
    for (; width >= 3 && width * 8 > best.length; width /= 2)
        improved |= gather_windows(width);
    for (int count = actors / 2; count >= 1; count /= 2) {
        for (int first = FIRST_ACTOR + 1; first < actors; first += count)
            improved |= leave_out(first, count);
    }
    for (; width >= 4; width /= 2)
        improved |= gather_windows(width);
    for (int index = 0; index < best.length && effort_left > 0; index++)
        improved |= join(index, false) || join(index, true);
    return improved;
}

const struct plan *shrink(struct attempt latest, plan_runner *runner, long effort)
{
    if (best.stretches == NULL) {
        best = plan_create();
        candidate = plan_create();
    }
    run = runner;
    wanted = latest.identity;
    plan_copy(&best, &recorded_plan);
    best_steps = latest.steps;
    effort_left = effort;
    budget = 2 * latest.spent + 20000 < STEP_LIMIT ? 2 * latest.spent + 20000 : STEP_LIMIT;
    for (int actors = latest.actors; improve(actors);)
        ;
    return &best;
}
