/* Says what went wrong, in one sentence and then in detail. */
#include "check/program/finding.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/engine/output.h"
#include "check/engine/plan.h"
#include "check/engine/random.h"
#include "check/engine/step_log.h"
#include "check/program/program_log.h"
#include "check/program/race.h"
#include "check/program/stall.h"
#include "check/program/turns.h"
#include "check/program/wakeups.h"
#include "debug/backtrace.h"
#include "debug/snapshot.h"
#include "debug/wait_graph.h"
#include "proc/process.h"
#include <stdio.h>

enum { SNAPSHOT_LIMIT = 32, LOCKS_LISTED = 4 };

uint64_t finding_identity(void)
{
    if (trial.verdict == VERDICT_RACE)
        return mix(VERDICT_RACE,
                   race_sides[0].operation.site->code[0] ^ race_sides[1].operation.site->code[0]);
    return mix(trial.verdict, trial.culprit != NULL ? trial.culprit_site->code[0] : 0);
}

static void label(const struct actor *actor, char text[THREAD_LABEL_SIZE])
{
    bool has_fellows = false;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++)
        has_fellows |= trial.actors[i] != actor && trial.actors[i]->pid == actor->pid;
    const char *name =
        actor->thread != NULL && actor->thread->user->is_named ? actor->thread->name : actor->name;
    if (name != NULL)
        snprintf(text, THREAD_LABEL_SIZE, "%s %d (%s)", has_fellows ? "thread" : "process",
                 actor->id, name);
    else if (actor->routine != 0)
        snprintf(text, THREAD_LABEL_SIZE, "thread %d ({function %d 0x%lx})", actor->id,
                 site_image(actor->next.site, actor->pid), actor->routine);
    else
        snprintf(text, THREAD_LABEL_SIZE, has_fellows ? "thread %d (main)" : "process %d",
                 actor->id);
}

static void introduce_actors(void)
{
    char program[PROGRAM_NAME_SIZE], text[THREAD_LABEL_SIZE];
    setting_text("program", program, sizeof program);
    site_report_images();
    int snapshots = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        const struct thread *thread = actor->thread;
        label(actor, text);
        step_log_report_actor(i, text);
        if (actor->id == actor->pid)
            report_record("image %d %s", actor->pid, program);
        if (thread != NULL && trial.verdict != VERDICT_DEADLOCK &&
            (snapshots++ < SNAPSHOT_LIMIT || actor == trial.culprit))
            snapshot_variables(thread, thread->user->process->threads.first == &thread->user->link);
    }
}

static const char *verb_of(const struct past_access *side)
{
    if (side->operation.kind == ACCESS_FREE)
        return "frees";
    return side->writes ? "writes" : "reads";
}

static void report_side(const struct past_access *side)
{
    char who[THREAD_LABEL_SIZE], site[SITE_TEXT_SIZE], locks[LOCKS_LISTED * 48] = "no lock";
    const struct held *held = side->locks;
    for (int listed = 0, used = 0; held != NULL && listed < LOCKS_LISTED;
         listed++, held = held->next)
        used += snprintf(locks + used, sizeof locks - used, "%s{data %d 0x%lx 0}",
                         listed > 0 ? " and " : "",
                         program_log_pid(side->actor, side->operation.site), held->address);
    label(side->actor, who);
    site_mark(side->operation.site, side->actor->pid, site);
    report_line("  %s %s it%s in %s, holding %s", who, verb_of(side),
                side->atomic ? " atomically" : "", site, locks);
}

static void report_race(void)
{
    const struct past_access *first = &race_sides[0], *second = &race_sides[1];
    const struct past_access *narrow =
        first->operation.size < second->operation.size ? first : second;
    char one[THREAD_LABEL_SIZE], other[THREAD_LABEL_SIZE];
    label(first->actor, one);
    label(second->actor, other);
    report_line(
        "Data race on {data %d 0x%lx %zu}: %s %s it and %s %s it, and nothing orders the two.",
        program_log_pid(narrow->actor, narrow->operation.site), narrow->operation.address,
        narrow->operation.size, one, verb_of(first), other, verb_of(second));
    report_side(first);
    report_side(second);
}

static void report_endless(const char *sentence)
{
    report_line("%s", sentence);
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        char who[THREAD_LABEL_SIZE], site[SITE_TEXT_SIZE];
        label(actor, who);
        site_mark(actor->next.site, actor->pid, site);
        if (actor->thread != NULL)
            report_line("  %s %s in %s", who, actor_can_move(actor) ? "loops" : "is blocked", site);
    }
}

static void report_culprit(void)
{
    char who[THREAD_LABEL_SIZE];
    label(trial.culprit, who);
    who[0] += 'A' - 'a';
    report_line("%s %s", who, trial.complaint);
    if (trial.culprit->thread != NULL) {
        struct backtrace trace;
        backtrace_user(&trace, trial.culprit->thread);
        backtrace_report(&trace);
    }
}

static void explain(void)
{
    if (trial.verdict == VERDICT_DEADLOCK && trial.is_stalled) {
        report_line("Deadlock: some threads wait for good, while others keep running.");
        wait_graph_report(FIRST_JOB);
    } else if (trial.verdict == VERDICT_DEADLOCK) {
        wait_graph_report_deadlock(FIRST_JOB);
    } else if (trial.verdict == VERDICT_RACE) {
        report_race();
    } else if (trial.verdict == VERDICT_LIVELOCK) {
        report_endless(
            "Livelock: threads keep running, each waiting for a change that never comes.");
    } else if (trial.verdict == VERDICT_NEVER_ENDS) {
        report_endless(verdict_never_ends);
    } else if (trial.verdict == VERDICT_ENDS_EARLY) {
        report_line("The program ended before the test had reached its end.");
    } else if (trial.culprit != NULL) {
        report_culprit();
    } else {
        report_line("The program ended well.");
    }
}

void finding_report(long count, bool with_steps)
{
    report_begin();
    verdict_report(trial.verdict, count);
    introduce_actors();
    explain();
    stall_report_evidence();
    wakeups_report();
    if (with_steps)
        program_log_report_steps();
    output_report();
    plan_report();
    report_end();
}
