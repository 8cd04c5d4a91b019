/* Takes turns between the proof and the ordinary search, and reports how the proof ends. */
#include "check/program/proof.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/engine/output.h"
#include "check/program/finding.h"
#include "check/program/guide.h"
#include "check/program/loops.h"
#include "check/program/replay.h"
#include "check/program/trial.h"
#include "check/prove/prove.h"
#include "debug/trace.h"
#include "proc/first_program.h"
#include "sched/thread_table.h"
#include <limits.h>
#include <stdio.h>

/* A small program is proved first, so that its bug comes with a shortest schedule. */
enum { STATES_BEFORE_SAMPLING = 20000, SHRINK_EFFORT = 150000 };
enum { STATES_BEFORE_WHOLE_SEARCH = 120000 }; /* with long schedules too, as without --prove */
enum { FEW_SCHEDULES = 60, FEW_STEPS = 40000, MORE_SCHEDULES = 1000, MORE_STEPS = 400000 };

static void decline_unconfirmed(void)
{
    proof.result = PROOF_DECLINED;
    snprintf(proof.reason, sizeof proof.reason,
             "seems to have a schedule that the ordinary checker cannot repeat. It may read memory "
             "that it never set, or count on the order of time-outs");
}

/* No schedule of the proof's is shorter, but one as short may have fewer switches. */
static const struct plan *tidy_plan(void)
{
    static struct plan found;
    long steps = trial.steps;
    plan_keep(&found, &recorded_plan);
    if (loop_has_ended())
        return &found;
    const struct plan *tidy = replay_shrink(finding_identity, SHRINK_EFFORT);
    for (int i = 0; i < tidy->length; i++)
        steps -= tidy->stretches[i].steps;
    return steps >= 0 ? tidy : &found;
}

static void send_fact(const char *word)
{
    report_begin();
    report_record("fact %s", word);
    report_end();
}

static void send_reason(const char *kind)
{
    char program[PROGRAM_NAME_SIZE];
    setting_text("program", program, sizeof program);
    report_begin();
    report_record("image %d %s", proof.first_id, program);
    report_record("%s %s", kind, proof.reason);
    report_end();
}

static bool confirm_failure(void)
{
    guide_run(proof_verdict);
    if (!verdict_is_bug(trial.verdict))
        return false;
    const struct plan *plan = tidy_plan();
    trial.is_traced = true;
    replay_run(plan, STEP_LIMIT);
    finding_report(1, true);
    send_fact("found");
    if (trial.verdict == VERDICT_STARVATION)
        send_reason("starves");
    return true;
}

/* Returns whether it has reported a bug. */
static bool explore(long state_limit)
{
    while (proof_explore(state_limit) == PROOF_FAILURE) {
        if (confirm_failure())
            return true;
        if (proof_verdict != VERDICT_RACE || !proof_excuse_race()) {
            decline_unconfirmed();
            break;
        }
    }
    return false;
}

static bool list_outcomes(void)
{
    bool has_bug = false;
    for (int i = 0; i < proof_outcome_count(); i++) {
        enum verdict expected = proof_retrace_outcome(i);
        trial.is_traced = verdict_is_bug(expected) && !has_bug;
        guide_run(expected);
        if (trial.verdict == VERDICT_CUT ||
            verdict_is_bug(trial.verdict) != verdict_is_bug(expected) ||
            (!verdict_is_bug(expected) && output_identity() != proof_outcome_output(i))) {
            decline_unconfirmed();
            if (!verdict_is_bug(trial.verdict))
                continue;
        }
        finding_report(1, false);
        has_bug |= verdict_is_bug(trial.verdict);
        if (has_bug)
            trace_send();
    }
    return has_bug;
}

/* Threads that go round for good are found once the graph is whole, so its endings are all known.
 */
static bool explore_and_list(long state_limit)
{
    if (!explore(state_limit))
        return false;
    if (proof.lists_outcomes && proof_verdict != VERDICT_RACE) {
        trace_send();
        list_outcomes();
    }
    return true;
}

/* If the proof is still not over after so many states, ordinary schedules get a turn. */
static bool explore_then_sample(long state_limit, sampler *sample, long schedules, long steps)
{
    if (proof.result == PROOF_GOES_ON && explore_and_list(state_limit))
        return true;
    if (proof.result == PROOF_GOES_ON && !proof.lists_outcomes) {
        proof_report();
        sample(schedules, steps);
    }
    return false;
}

static bool search_and_sample(sampler *sample)
{
    if (explore_then_sample(STATES_BEFORE_SAMPLING, sample, MORE_SCHEDULES, MORE_STEPS) ||
        explore_then_sample(STATES_BEFORE_WHOLE_SEARCH, sample, 2L * MORE_SCHEDULES, 0))
        return true;
    if (proof.result == PROOF_GOES_ON && explore_and_list(LONG_MAX))
        return true;
    if (proof.result == PROOF_COMPLETE && proof.lists_outcomes && list_outcomes())
        return true;
    if (proof.result == PROOF_COMPLETE) {
        if (proof.has_idlers)
            send_reason("idles");
        sample(proof.has_idlers ? MORE_SCHEDULES : FEW_SCHEDULES,
               proof.has_idlers ? MORE_STEPS : FEW_STEPS);
        return false;
    }
    if (proof.result == PROOF_DECLINED)
        send_reason("declined");
    proof_report();
    sample(setting_number("schedules", MORE_SCHEDULES), 0);
    return false;
}

bool proof_conduct(sampler *sample)
{
    static struct image image;
    first_program_load(&image);
    proof_init(&image, thread_table_count() + 1);
    bool has_bug = search_and_sample(sample);
    proof_report();
    return has_bug;
}
