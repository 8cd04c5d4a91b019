/* Goes on from a cut schedule with a fair run. */
#include "check/program/endless.h"
#include "check/program/finding.h"
#include "check/program/replay.h"
#include "check/program/stall.h"

enum { FIRST_PREFIX = 16, SHORT_RUN = 600, SHORT_RUN_PER_ACTOR = 60, SHRINK_EFFORT = 200000 };
enum {
    ALLOWANCE = 3 * STEP_LIMIT
}; /* what a search may spend on suspicions that come to nothing */

/* In a short schedule, a thread that has not moved may only have had no chance to. */
enum { SHORT_SCHEDULE = 3000, LONG_SCHEDULE = 20000 };

static struct plan suspect, candidate;
static struct plan busiest; /* the cut schedule in which least had come to rest */
static int least_resting = ACTOR_LIMIT + 1;
static bool has_learnt_from_busiest;
static long shortest_ending, spent;

long endless_shortest_ending(void)
{
    return shortest_ending;
}

static bool fails(const struct plan *plan)
{
    replay_run(plan, 2 * STEP_LIMIT);
    spent += trial.spent;
    return verdict_is_bug(trial.verdict);
}

/* Whether the candidate still fails when its fair run is long. */
static bool fails_for_good(void)
{
    struct stretch *last = &candidate.stretches[candidate.length - 1];
    if (!alternative_is_run(last->alternative))
        return fails(&candidate);
    int steps = last->steps;
    last->steps = STALL_PROOF_STEPS;
    bool has_failed = fails(&candidate);
    last->steps = steps;
    return has_failed;
}

/* The long run is the proof. A report and a token need only the short one. */
static bool confirm(void)
{
    if (!fails_for_good())
        return false;
    return !trial.is_stalled || fails(&candidate);
}

static bool fails_briefly_after(long prefix, struct stretch run)
{
    plan_copy_start(&candidate, &suspect, prefix);
    plan_append(&candidate, run);
    return fails(&candidate);
}

static bool fails_after(long prefix, struct stretch run)
{
    if (!fails_briefly_after(prefix, run))
        return false;
    plan_copy(&candidate, replay_shrink(finding_identity, SHRINK_EFFORT));
    spent += SHRINK_EFFORT;
    if (confirm())
        return true;
    plan_copy_start(&candidate, &suspect, prefix); /* the shrunk one may only have been slow */
    plan_append(&candidate, run);
    return confirm();
}

static void learn_from_busiest(void)
{
    stall_learn_usual_work(true);
    plan_copy(&candidate, &busiest);
    plan_append(&candidate, (struct stretch){0, STALL_PROOF_STEPS, ALTERNATIVE_FAIR_RUN});
    fails(&candidate);
    stall_learn_usual_work(false);
    has_learnt_from_busiest = true;
}

/* Whether more has come to rest in this schedule than in another. */
static bool is_less_busy(void)
{
    int resting = stall_count_resting(trial.steps / 3);
    if (resting < least_resting) {
        least_resting = resting;
        plan_copy(&busiest, &recorded_plan);
        has_learnt_from_busiest = false;
    }
    return resting > least_resting;
}

/* Most stalls begin early in the schedule, so ever longer starts of it are tried. */
static bool find_stall(enum alternative kind)
{
    long steps = trial.steps;
    long length = SHORT_RUN + SHORT_RUN_PER_ACTOR * trial.actor_count + 3 * shortest_ending;
    plan_copy(&suspect, &recorded_plan);
    if (kind == ALTERNATIVE_RUN_AT_WORK && !has_learnt_from_busiest && spent < ALLOWANCE)
        learn_from_busiest();
    struct stretch run = {0, (int)length, kind};
    /* An unfair schedule often only looks stuck, and one run shows that. */
    bool is_worth_it =
        spent < ALLOWANCE && (steps > LONG_SCHEDULE || fails_briefly_after(steps, run));
    for (long prefix = FIRST_PREFIX; is_worth_it && prefix < 4 * steps && spent < ALLOWANCE;
         prefix *= 4) {
        if (fails_after(prefix, run))
            return true;
    }
    trial.verdict = VERDICT_CUT;
    return false;
}

/* Even if each actor took as many steps as that whole schedule, the fair run would reach the end.
 */
static bool should_have_ended(void)
{
    bool is_overdue = trial.steps > 2 * shortest_ending || trial.spent < trial.budget;
    return shortest_ending > 0 && is_overdue &&
           shortest_ending * (trial.actor_count + 3) < STALL_PROOF_STEPS;
}

bool endless_find_stall(void)
{
    if (trial.verdict == VERDICT_PASS && (shortest_ending == 0 || trial.steps < shortest_ending))
        shortest_ending = trial.steps;
    if (trial.verdict != VERDICT_CUT || trial.main_has_ended || trial.has_format1_rules)
        return false;
    if (suspect.stretches == NULL) {
        suspect = plan_create();
        candidate = plan_create();
        busiest = plan_create();
    }
    if (should_have_ended())
        return find_stall(ALTERNATIVE_RUN_TO_END);
    long lately = trial.steps - trial.steps / 4;
    if (stall_is_at_lock(lately) || stall_holds_up_the_end(lately))
        return find_stall(ALTERNATIVE_FAIR_RUN);
    return trial.spent > SHORT_SCHEDULE && trial.steps <= LONG_SCHEDULE && is_less_busy() &&
           find_stall(ALTERNATIVE_RUN_AT_WORK);
}
