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
#include "check/program/batches.h"
#include "check/program/budget.h"
#include "check/program/copies.h"
#include "check/program/endless.h"
#include "check/program/finding.h"
#include "check/program/long_work.h"
#include "check/program/policy.h"
#include "check/program/proof.h"
#include "check/program/replay.h"
#include "check/program/set_up.h"
#include "check/program/store_buffer.h"
#include "check/program/store_delays.h"
#include "check/program/transcript.h"
#include "check/program/unjoined.h"
#include "debug/trace.h"
#include "proc/extension.h"

enum { SCHEDULES_BEFORE_LONG_RUN = 20 }; /* they find a shallow bug sooner */
enum { PROOF_SAMPLE_BUDGET = 5000 };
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
static long schedules_in_all; /* with those of other batches */
static bool seems_long;
static bool is_shrunk;       /* the latest trial is a failure that is ready to be told */
static bool has_left_set_up; /* some schedule ended, or came to a second thread */

static struct outcome outcomes[OUTCOME_LIMIT];
static int outcome_count;
static long unlisted_outcomes;

static void show_progress(void)
{
    static uint64_t next_time;
    if (clock_hardware() < next_time)
        return;
    next_time = clock_hardware() + 200 * MILLISECOND;
    search_report_progress(&search);
}

/* A lab's judge has refused a transcript, and the search is repeated up to it for a token. */
static void offer_transcript(void)
{
    if (!transcript_offer())
        return;
    if (trial.verdict == VERDICT_PASS)
        replay_run(replay_shrink(transcript_identity, OUTCOME_SHRINK_EFFORT), STEP_LIMIT);
    finding_report(1, false);
    search_count_schedule(&search, trial.verdict == VERDICT_CUT, trial.spent);
    search_finish(&search, false);
}

/* Once in a search, unless some schedule has ended anyway. It takes the latest one's place. */
static void follow_to_the_end(void)
{
    static bool has_followed;
    if (has_followed || trial.has_format1_rules || endless_shortest_ending() > 0)
        return;
    has_followed = true;
    struct stretch run = {0, LONG_RUN_LIMIT, ALTERNATIVE_LONG_RUN};
    replay_run(&(struct plan){1, &run}, STEP_LIMIT);
    offer_transcript();
    is_shrunk = verdict_is_bug(trial.verdict);
    if (trial.verdict != VERDICT_CUT && trial.spent - trial.set_up <= STEP_LIMIT)
        program_nature = SEEMS_TO_END;
}

static struct choice choose(void)
{
    if (trial.steps == 0 && budget_hurries() && set_up_may_hurry(trial.actors[FIRST_ACTOR]))
        return (struct choice){trial.actors[FIRST_ACTOR], ALTERNATIVE_HURRIES};
    if (trial.steps % 1024 == 0 && budget_gives_up_on_sleeper(&search))
        trial.budget = trial.spent;
    return policy_choose();
}

static void run_next_schedule(void)
{
    long budget = budget_for_next(&search);
    policy_begin(search.run, schedules_in_all, budget);
    trial.is_traced = search.run == schedules_in_all - 1; /* in case no failure takes its place */
    trial_run(choose, budget);
    policy_end();
    long spent = trial.spent - trial.set_up * budget_hurries();
    if (trial.verdict == VERDICT_CUT && budget_is_full(budget)) {
        program_nature =
            !trial.has_format1_rules && long_work_is_a_cycle() ? SEEMS_CYCLIC : SEEMS_ENDLESS;
        seems_long |= search.fixed_budget == 0 && trial.spent >= budget && batch_start() == 0 &&
                      long_work_goes_on();
    }
    offer_transcript();
    is_shrunk = endless_find_stall();
    if (seems_long && !verdict_is_bug(trial.verdict) &&
        (search.run >= SCHEDULES_BEFORE_LONG_RUN || search.run == search.wanted - 1))
        follow_to_the_end();
    has_left_set_up |=
        trial.set_up > 0 || trial.verdict != VERDICT_CUT || trial.spent < trial.budget;
    budget_note_set_up();
    search_count_schedule(&search, trial.verdict == VERDICT_CUT, spent);
}

static void report_on_pass(void)
{
    if (trial.has_format1_rules || search.is_replay)
        return;
    unjoined_report();
    copies_report();
    if (!store_delays_are_tried())
        store_buffer_advise();
    if (search.run < search.wanted)
        report_line(
            "Note: the program takes long to start its second thread, so few schedules were "
            "tried. Smaller sizes check best.");
    if (!has_left_set_up) {
        report_begin();
        report_record("alone");
        report_end();
    }
}

/* For a lab whose program must end: a short schedule shows where it loops instead. */
static bool never_ends(void)
{
    if (!transcript_must_end() || transcript_has_ended() || search.is_replay)
        return false;
    bool is_less = search.fixed_budget > 0 && search.fixed_budget < SHORT_PROGRAM;
    replay_run(&(struct plan){0}, is_less ? search.fixed_budget : SHORT_PROGRAM);
    offer_transcript();
    if (trial.verdict == VERDICT_PASS)
        return false;
    if (trial.verdict == VERDICT_CUT)
        trial.verdict = VERDICT_NEVER_ENDS;
    finding_report(1, true);
    return true;
}

static _Noreturn void finish(bool found_bug)
{
    found_bug = found_bug || never_ends();
    if (!found_bug)
        report_on_pass();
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

static const struct plan *simplest_plan(uint64_t (*identity)(void), long effort)
{
    return replay_shrink(identity, is_shrunk ? 0 : effort);
}

/* Only a trace needs a long run to be made twice. */
static void tell_bug(void)
{
    if (is_shrunk && !setting_exists("trace")) {
        finding_report(1, true);
        return;
    }
    const struct plan *shortest = simplest_plan(finding_identity, shrink_effort());
    trial.is_traced = true;
    tell(shortest, 1, true);
}

/* A failure ends the search. */
static void try_next_schedule(void)
{
    run_next_schedule();
    if (verdict_is_bug(trial.verdict)) {
        tell_bug();
        finish(true);
    }
}

/* It learns the program from the plainest schedule, which the first batch has counted. */
static void begin_later_batch(void)
{
    program_nature = batch_nature();
    run_next_schedule();
    search.run = batch_start();
    search.cut = 0;
    search.spent += search.run * AVERAGE_BUDGET; /* the share of the earlier batches */
    search.wanted = setting_number("last", search.wanted);
}

static _Noreturn void find_first_bug(void)
{
    if (batch_start() > 0)
        begin_later_batch();
    while (budget_allows_more(&search)) {
        try_next_schedule();
        if (!budget_has_long_set_up())
            batches_split_if_long(&search, program_nature);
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
    plan_keep(&outcome->plan, simplest_plan(outcome_identity, OUTCOME_SHRINK_EFFORT));
}

static _Noreturn void list_outcomes(void)
{
    bool found_bug = false;
    while (budget_allows_more(&search)) {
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
    if (!(setting_exists("cut") ? replay_run_and_cut(&plan) : replay_run(&plan, STEP_LIMIT))) {
        report_line("The program no longer takes the steps that this token recorded. Was it built "
                    "with another compiler, or has a header changed? Run the check again.");
        power_finish("error", 0);
    }
    search_count_schedule(&search, trial.verdict == VERDICT_CUT, trial.spent);
    if (trial.verdict == VERDICT_CUT && transcript_must_end())
        trial.verdict = VERDICT_NEVER_ENDS;
    finding_report(1, true);
    finish(verdict_is_bug(trial.verdict));
}

static void sample_for_proof(long schedules, long steps)
{
    search.wanted = schedules_in_all = schedules;
    search.fixed_budget = setting_number("steps", 0) ?: steps > 0 ? PROOF_SAMPLE_BUDGET : 0;
    while (budget_allows_more(&search) && (steps == 0 || search.spent < steps)) {
        try_next_schedule();
        show_progress();
    }
}

static _Noreturn void prove(void)
{
    bool found_bug = proof_conduct(sample_for_proof);
    extensions_end_run();
    search_finish(&search, found_bug);
}

void check_start(void)
{
    if (!setting_exists("check"))
        return;
    arena_init();
    trial_init(setting_number("races", 1) != 0);
    search_begin(&search);
    schedules_in_all = search.wanted;
    policy_init(search.seed);
    if (search.fixed_budget > STEP_LIMIT)
        search.fixed_budget = STEP_LIMIT;
    if (search.must_complete)
        steps_to_complete = search.fixed_budget > 0 ? search.fixed_budget : STEP_LIMIT;

    if (search.is_replay)
        replay();
    if (setting_exists("proof_memory"))
        prove();
    if (setting_number("outcomes", 0) != 0)
        list_outcomes();
    find_first_bug();
}
