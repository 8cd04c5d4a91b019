/* Notes the marks of a loop, and words its verdict. */
#include "check/program/loops.h"
#include "base/report.h"
#include "check/program/call_site.h"
#include "check/program/finding.h"
#include "check/program/relevance.h"
#include "check/program/turns.h"

enum { VICTIM_WEIGHT = 16, OTHERS_WEIGHT = 14 };

static const struct actor *victim;
static const struct site *victim_site;
static long first_step;
static bool has_ended;

void loop_reset(void)
{
    victim = NULL;
    has_ended = false;
}

bool loop_awaits_exit(void)
{
    const struct actor *main = trial.actors[FIRST_ACTOR];
    for (int i = FIRST_ACTOR + 1; i < trial.actor_count; i++) {
        if (actor_can_move(trial.actors[i]))
            return false;
    }
    return victim != NULL && main->parked && main->next.kind == OPERATION_CALL &&
           main->next.call == SYS_exit;
}

static void log_mark(const struct actor *actor, const char *phrase)
{
    if (loop_awaits_exit())
        return;
    struct operation mark = {.kind = OPERATION_CALL, .call = SYS_yield, .site = actor->next.site};
    struct step *step = program_log_add_for(actor, &mark);
    step->phrase = phrase;
    step->pending = step->is_alternative = true;
    relevance_cite(step);
}

void loop_take(struct choice choice)
{
    if (choice.alternative == ALTERNATIVE_LOOP_BEGINS) {
        victim = choice.actor;
        victim_site = victim->next.site;
        first_step = trial.steps;
        log_mark(victim, "== the loop begins ==");
    } else if (victim != NULL) {
        log_mark(victim, "== and again, for ever ==");
        has_ended = true;
        trial.is_stalled = choice.alternative == ALTERNATIVE_STAYS_STUCK;
        trial_end(choice.alternative == ALTERNATIVE_STARVES ? VERDICT_STARVATION
                  : trial.is_stalled                        ? VERDICT_DEADLOCK
                                                            : VERDICT_LIVELOCK);
    }
}

bool loop_has_ended(void)
{
    return has_ended;
}

void loop_report(void)
{
    char who[THREAD_LABEL_SIZE], site[SITE_TEXT_SIZE];
    if (!has_ended)
        return;
    if (trial.verdict != VERDICT_STARVATION) {
        if (!loop_awaits_exit())
            report_line("No schedule leads out of the loop below.");
        return;
    }
    finding_label(victim, who);
    site_mark(victim_site, victim->pid, site);
    report_line("Starvation: %s can be kept waiting for ever, in %s.", who, site);
    report_line("The loop below can repeat without end. It is fair: every thread that can run does "
                "run. Another order would let this one in, but nothing forces that order.");
}

int loop_weight(const struct step *step)
{
    if (!has_ended || step->number < first_step)
        return 0;
    return step->actor == victim ? VICTIM_WEIGHT : OTHERS_WEIGHT;
}
