/* The search: trial after trial, within a budget of steps, and then the report. */
#include "check/program/search.h"
#include "base/archive.h"
#include "base/clock.h"
#include "base/power.h"
#include "base/report.h"
#include "check/engine/arena.h"
#include "check/engine/output.h"
#include "check/engine/random.h"
#include "check/engine/search.h"
#include "check/program/finding.h"
#include "check/program/policy.h"
#include "check/program/replay.h"
#include "debug/trace.h"
#include "proc/extension.h"

/* Budgets, in steps. The search as a whole may spend so many for each schedule asked for. */
enum { AVERAGE_BUDGET = 20000, ENDLESS_BUDGET = 1000, LEAST_BUDGET = 2000 };
enum { OUTCOME_LIMIT = 100, OUTCOME_SHRINK_EFFORT = 60000 };
enum { SHRINK_EFFORT = 300000, SHRINK_EFFORT_PER_ACTOR = 12000, ACTORS_PAID_FOR = 128 };
enum { LAB_SHRINK_EFFORT = 150000 }; /* a class has hundreds of failures to explain */

struct outcome {
    uint64_t identity;
    long count;
    bool is_bug;
    struct plan plan;
};

static struct search search;
static bool seems_endless;

static struct outcome outcomes[OUTCOME_LIMIT];
static int outcome_count;
static long unlisted_outcomes;

/* An endless loop mostly shows its faults in its first rounds, so long trials are few. */
static long endless_budget(void)
{
    if (search.run % 200 == 99)
        return 100L * ENDLESS_BUDGET;
    return search.run % 10 == 9 ? 10 * ENDLESS_BUDGET : ENDLESS_BUDGET;
}

/* A long program runs to its end as often as the pool allows, and then only its start is tried. */
static long next_budget(void)
{
    if (search.fixed_budget > 0)
        return search.fixed_budget;
    if (seems_endless)
        return endless_budget();
    long pool = (search.wanted > 100 ? search.wanted : 100) * AVERAGE_BUDGET;
    if (pool - search.spent > (search.wanted - search.run) * LEAST_BUDGET)
        return STEP_LIMIT;
    return LEAST_BUDGET;
}

static void show_progress(void)
{
    static uint64_t next_time;
    if (clock_hardware() < next_time)
        return;
    next_time = clock_hardware() + 200 * MILLISECOND;
    search_report_progress(&search);
}

static void run_next_schedule(void)
{
    long budget = next_budget();
    policy_begin(search.run, search.wanted, budget);
    trial.is_traced = search.run == search.wanted - 1; /* in case no failure takes its place */
    trial_run(policy_choose, budget);
    policy_end();
    search_count_schedule(&search, trial.verdict == VERDICT_CUT, trial.spent);
    seems_endless |= trial.verdict == VERDICT_CUT && budget == STEP_LIMIT;
}

static _Noreturn void finish(bool found_bug)
{
    extensions_end_run();
    search_finish(&search, found_bug);
}

static void tell(const struct plan *plan, long count, bool with_steps)
{
    replay_run(plan, STEP_LIMIT);
    finding_report(count, with_steps);
}

static long shrink_effort(void)
{
    long actors = trial.actor_count < ACTORS_PAID_FOR ? trial.actor_count : ACTORS_PAID_FOR;
    return steps_to_complete != 0 ? LAB_SHRINK_EFFORT
                                  : SHRINK_EFFORT + actors * SHRINK_EFFORT_PER_ACTOR;
}

static _Noreturn void find_first_bug(void)
{
    while (search.run < search.wanted) {
        run_next_schedule();
        if (verdict_is_bug(trial.verdict)) {
            const struct plan *shortest = replay_shrink(finding_identity, shrink_effort());
            trial.is_traced = true;
            tell(shortest, 1, true);
            finish(true);
        }
        show_progress();
    }
    finish(false);
}

static uint64_t outcome_identity(void)
{
    return mix(output_identity(), trial.verdict);
}

static void count_outcome(void)
{
    uint64_t identity = outcome_identity();
    for (int i = 0; i < outcome_count; i++) {
        if (outcomes[i].identity == identity) {
            outcomes[i].count++;
            return;
        }
    }
    /* The last place is kept for a failure, so that none goes untold. */
    if (outcome_count >= OUTCOME_LIMIT - !verdict_is_bug(trial.verdict)) {
        unlisted_outcomes++;
        return;
    }
    struct outcome *outcome = &outcomes[outcome_count++];
    *outcome =
        (struct outcome){.identity = identity, .count = 1, .is_bug = verdict_is_bug(trial.verdict)};
    plan_keep(&outcome->plan, replay_shrink(outcome_identity, OUTCOME_SHRINK_EFFORT));
}

static _Noreturn void list_outcomes(void)
{
    bool found_bug = false;
    while (search.run < search.wanted) {
        run_next_schedule();
        found_bug |= verdict_is_bug(trial.verdict);
        if (trial.verdict != VERDICT_CUT)
            count_outcome();
        show_progress();
    }
    bool has_traced_bug = false;
    for (int i = 0; i < outcome_count; i++) {
        trial.is_traced = outcomes[i].is_bug && !has_traced_bug;
        has_traced_bug |= outcomes[i].is_bug;
        tell(&outcomes[i].plan, outcomes[i].count, false);
        if (has_traced_bug)
            trace_send(); /* before another deadlock adds to its wait-for graph */
    }
    if (unlisted_outcomes > 0)
        report_line("%ld schedules had yet other outcomes, which are not listed.",
                    unlisted_outcomes);
    finish(found_bug);
}

static _Noreturn void replay(void)
{
    struct plan plan;
    plan_parse(&plan, search.replay);
    trial.is_traced = true;
    if (!replay_run(&plan, STEP_LIMIT)) {
        report_line("The program no longer takes the steps that this token recorded. Was it built "
                    "with another compiler, or has a header changed? Run the check again.");
        power_finish("error", 0);
    }
    search_count_schedule(&search, trial.verdict == VERDICT_CUT, trial.spent);
    finding_report(1, true);
    finish(verdict_is_bug(trial.verdict));
}

void check_start(void)
{
    if (!setting_exists("check"))
        return;
    arena_init();
    trial_init(setting_number("races", 1) != 0);
    search_begin(&search);
    policy_init(search.seed);
    if (search.fixed_budget > STEP_LIMIT)
        search.fixed_budget = STEP_LIMIT;
    if (search.must_complete)
        steps_to_complete = search.fixed_budget > 0 ? search.fixed_budget : STEP_LIMIT;

    if (search.is_replay)
        replay();
    if (setting_number("outcomes", 0) != 0)
        list_outcomes();
    find_first_bug();
}
