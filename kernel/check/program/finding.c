/* Says what went wrong, in one sentence and then in detail. */
#include "check/program/finding.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/engine/output.h"
#include "check/engine/plan.h"
#include "check/engine/random.h"
#include "check/engine/step_log.h"
#include "check/program/cause.h"
#include "check/program/loops.h"
#include "check/program/race.h"
#include "check/program/race_report.h"
#include "check/program/relevance.h"
#include "check/program/stall.h"
#include "check/program/store_buffer.h"
#include "check/program/transcript.h"
#include "check/program/turns.h"
#include "check/program/wakeups.h"
#include "debug/backtrace.h"
#include "debug/cause.h"
#include "debug/snapshot.h"
#include "debug/wait_graph.h"
#include "proc/process.h"
#include <stdio.h>

enum { SNAPSHOT_LIMIT = 32, LOOPERS_LISTED = 7 };

uint64_t finding_identity(void)
{
    if (trial.verdict == VERDICT_RACE)
        return mix(VERDICT_RACE,
                   race_sides[0].operation.site->code[0] ^ race_sides[1].operation.site->code[0]);
    return mix(trial.verdict, trial.culprit != NULL ? trial.culprit_site->code[0] : 0);
}

void finding_label(const struct actor *actor, char text[THREAD_LABEL_SIZE])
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

/* A thread keeps one label all through a report, even if it or its fellows have ended. */
static bool label_by_id(int id, char text[THREAD_LABEL_SIZE])
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        if (trial.actors[i]->id != id)
            continue;
        finding_label(trial.actors[i], text);
        return true;
    }
    return false;
}

static bool awaits_lock(const struct thread *thread)
{
    const struct step *wait = thread->actor != NULL ? step_of_before(thread->actor, NULL) : NULL;
    while (wait != NULL && wait->is_alternative && wait->operation.call == SYS_yield)
        wait = step_of_before(thread->actor, wait); /* the marks of a loop */
    return wait != NULL && wait->channel != NULL && cause_is_lock(wait);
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
        finding_label(actor, text);
        step_log_report_actor(i, text);
        if (actor->id == actor->pid)
            report_record("image %d %s", actor->pid, program);
        if (thread != NULL && trial.verdict != VERDICT_DEADLOCK &&
            (snapshots++ < SNAPSHOT_LIMIT || actor == trial.culprit))
            snapshot_variables(thread, thread->user->process->threads.first == &thread->user->link);
    }
}

static bool stands_with_an_earlier(int number)
{
    for (int i = FIRST_ACTOR; i < number; i++) {
        if (trial.actors[i]->thread != NULL &&
            trial.actors[i]->next.site == trial.actors[number]->next.site)
            return true;
    }
    return false;
}

static void report_endless(const char *sentence)
{
    bool in_full = setting_number("verbose", 0) != 0;
    int living = 0, listed = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++)
        living += trial.actors[i]->thread != NULL;
    report_line("%s", sentence);
    cause_report();
    for (int i = FIRST_ACTOR; i < trial.actor_count && (in_full || listed < LOOPERS_LISTED); i++) {
        const struct actor *actor = trial.actors[i];
        char who[THREAD_LABEL_SIZE], site[SITE_TEXT_SIZE];
        if (actor->thread == NULL ||
            (!in_full && living > LOOPERS_LISTED && stands_with_an_earlier(i)))
            continue;
        finding_label(actor, who);
        site_mark(actor->next.site, actor->pid, site);
        report_line("  %s %s in %s", who, actor_can_move(actor) ? "loops" : "is blocked", site);
        listed++;
    }
    if (living > listed)
        report_line("  and %d more thread%s", living - listed, living - listed == 1 ? "" : "s");
}

static void report_culprit(void)
{
    char who[THREAD_LABEL_SIZE];
    finding_label(trial.culprit, who);
    who[0] += 'A' - 'a';
    report_line("%s %s", who, trial.complaint);
    if (cause_report() && trial.culprit->thread != NULL)
        report_line("Where:");
    if (trial.culprit->thread != NULL) {
        struct backtrace trace;
        backtrace_user(&trace, trial.culprit->thread);
        backtrace_report(&trace);
    }
}

static void explain(void)
{
    if (trial.verdict == VERDICT_DEADLOCK && trial.is_stalled) {
        report_line("Deadlock: some threads wait for good, %s.",
                    loop_awaits_exit() ? "and main is about to end without noticing"
                                       : "while others keep running");
        cause_report_deadlock(FIRST_JOB);
        wait_graph_report(FIRST_JOB);
    } else if (trial.verdict == VERDICT_DEADLOCK) {
        wait_graph_report_deadlock(FIRST_JOB);
    } else if (trial.verdict == VERDICT_RACE) {
        race_report();
    } else if (trial.verdict == VERDICT_LIVELOCK) {
        report_endless(
            "Livelock: threads keep running, each waiting for a change that never comes.");
    } else if (trial.verdict == VERDICT_NEVER_ENDS) {
        report_endless(verdict_never_ends);
    } else if (trial.verdict == VERDICT_ENDS_EARLY) {
        report_line("The program ended before the test had reached its end.");
    } else if (trial.culprit != NULL) {
        report_culprit();
    } else if (trial.verdict != VERDICT_STARVATION) {
        report_line("The program ended well.");
    }
}

void finding_report(long count, bool with_steps)
{
    static const struct wait_history history = {label_by_id, awaits_lock, cause_report};
    wait_history = &history;
    report_begin();
    verdict_report(trial.verdict, count);
    introduce_actors();
    explain();
    loop_report();
    stall_report_evidence();
    wakeups_report();
    store_buffer_report();
    if (with_steps)
        relevance_report_steps();
    output_report();
    plan_report();
    report_end();
    transcript_report();
}
