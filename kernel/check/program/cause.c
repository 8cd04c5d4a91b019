/* Looks through the step log for each mistake in turn. */
#include "check/program/cause.h"
#include "base/report.h"
#include "check/program/calls.h"
#include "check/program/condvar_cause.h"
#include "check/program/copies.h"
#include "check/program/relevance.h"
#include "debug/cause.h"
#include "debug/wait_graph.h"
#include "proc/address_space.h"

enum { WAITERS_EXAMINED = 64 };

static struct fault last_fault; /* its sentence is gone */
static const struct actor *faulty_actor;
static long fault_step;

void cause_note_fault(const struct fault *fault)
{
    if (trial.verdict != VERDICT_NONE)
        return;
    last_fault = *fault;
    faulty_actor = thread_current()->actor;
    fault_step = trial.steps;
}

bool cause_is_lock(const struct step *use)
{
    if (use->operation.call != SYS_semaphore_wait && use->change == 0)
        return step_takes(use) || (call_numbered(use->operation.call)->traits & CALL_TAKES);
    const struct actor *holder = NULL;
    int own = 0, foreign = 0;
    bool is_first = step_after(NULL)->index == 0;
    for (const struct step *step = step_after(NULL); step != NULL; step = step_after(step)) {
        if (step->channel != use->channel || !(step_takes(step) || step_drops(step)))
            continue;
        long level = step->has_level ? step->level : (long)step->value;
        if (level > step_drops(step) || (is_first && step_drops(step)))
            return false; /* it has been above 1, or started at 0 */
        is_first = false;
        if (step_takes(step))
            holder = step->actor;
        else if (step->actor == holder)
            own++;
        else
            foreign++;
    }
    return holder != NULL && own >= foreign;
}

/* Fork copied it. */

static bool gives(const struct step *step)
{
    return step_writes(step) || step_calls(step, SYS_semaphore_signal) ||
           step_calls(step, SYS_condvar_signal);
}

/* Whether that process has given to the address of `use`, or has used it otherwise, since then. */
static bool process_uses(int pid, const struct step *use, bool giving, long since)
{
    for (const struct step *step = step_before(NULL); step != NULL && step->number > since;
         step = step_before(step)) {
        if (step->actor->pid == pid && step->operation.address == use->operation.address &&
            gives(step) == giving && !step_calls(step, SYS_object_detach) &&
            (giving || step->word == NULL))
            return true;
    }
    return false;
}

static long birth_of_process(int pid)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        if (trial.actors[i]->pid == pid)
            return trial.actors[i]->born;
    }
    return 0;
}

/* One process only waits on the thing, and another only signals the one at the same address. */
static bool report_copy(struct step *wait)
{
    const struct actor *waiter = wait->actor;
    if (wait->operation.address == 0 || wait->on_own_stack || waiter->thread == NULL ||
        !copies_is_private(waiter, wait->operation.address))
        return false;
    struct step *give = step_before(NULL);
    while (give != NULL &&
           !(gives(give) && give->operation.address == wait->operation.address &&
             give->actor->pid != waiter->pid && (give->word == NULL) == (wait->word == NULL) &&
             give->operation.site->image == wait->operation.site->image))
        give = step_before(give);
    if (give == NULL || (wait->word != NULL && give->value == wait->value))
        return false;
    long one = birth_of_process(waiter->pid), other = birth_of_process(give->actor->pid);
    long fork = one > other ? one : other;
    if (give->number <= fork || process_uses(waiter->pid, wait, true, fork) ||
        process_uses(give->actor->pid, wait, false, fork))
        return false;

    char name[PLACE_TEXT_SIZE];
    program_log_name(wait, name);
    cause_report_copy(name, waiter->id, wait->word != NULL ? "reads" : "waits on", give->actor->id,
                      wait->word != NULL ? "wrote" : "signalled");
    for (struct step *step = step_after(NULL); step != NULL; step = step_after(step))
        relevance_cite(step->number == fork && step_calls(step, SYS_fork) ? step : NULL);
    relevance_cite(give);
    relevance_cite(wait);
    return true;
}

/* Too few signals. */

static bool signals(const struct step *step)
{
    return step_drops(step) || step_calls(step, SYS_condvar_signal);
}

/* Whether all who are left wait for the same thing, or just for another's end. */
static bool nobody_else_has_work(const struct step *wait)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        const struct channel *awaited = actor->change != 0 ? actor->counted : actor->channel;
        if (actor->thread != NULL && awaited != wait->channel && actor->next.call != SYS_wait &&
            actor->next.call != SYS_thread_join)
            return false;
    }
    return true;
}

/* It only says who gave the last signal: the fault may lie in the count of either side. */
static bool report_ended_signaller(struct step *wait)
{
    if (trial.verdict != VERDICT_DEADLOCK || cause_is_lock(wait) || !nobody_else_has_work(wait))
        return false;
    struct step *signal = step_before(NULL);
    while (signal != NULL && !(signal->channel == wait->channel && signals(signal)))
        signal = step_before(signal);
    if (signal == NULL || signal->actor->thread != NULL)
        return false;
    char waiter[THREAD_LABEL_SIZE], signaller[THREAD_LABEL_SIZE], name[PLACE_TEXT_SIZE];
    wait_graph_label(wait->actor->id, waiter);
    wait_graph_label(signal->actor->id, signaller);
    program_log_name(wait, name);
    report_line("Cause: %s needs one more signal on %s, but %s, which gave the last, has ended.",
                waiter, name, signaller);
    relevance_cite(signal);
    relevance_cite(wait);
    return true;
}

/* A readers-writers lock does not know its readers, so the wait-for graph cannot show this. */
static bool report_upgrade(struct step *wait)
{
    if (!step_calls(wait, SYS_rwlock_acquire) || (int)wait->actor->arguments[1] != RWLOCK_WRITE)
        return false;
    struct step *read = step_of_before(wait->actor, wait);
    while (read != NULL && read->channel != wait->channel)
        read = step_of_before(wait->actor, read);
    if (read == NULL || !step_takes(read))
        return false;
    char who[THREAD_LABEL_SIZE], name[PLACE_TEXT_SIZE];
    wait_graph_label(wait->actor->id, who);
    program_log_name(wait, name);
    report_line("Cause: %s wants %s for writing, while it still has it for reading.", who, name);
    report_line("Remedy: unlock it first, or take it for writing from the start.");
    relevance_cite(read);
    relevance_cite(wait);
    return true;
}

/* Misuses. */

/* Names who freed the memory at the address, or destroyed the object there. */
static bool report_destroyer(user_address address, bool was_freed)
{
    for (struct step *step = step_before(NULL); step != NULL; step = step_before(step)) {
        const struct operation *operation = &step->operation;
        if (was_freed ? operation->kind != ACCESS_FREE || step->number == trial.steps ||
                            step->actor->pid != trial.culprit->pid ||
                            address - operation->address >= operation->size
                      : !step_calls(step, SYS_object_detach) || operation->address != address)
            continue;
        char who[THREAD_LABEL_SIZE], site[SITE_TEXT_SIZE];
        wait_graph_label(step->actor->id, who);
        site_mark(operation->site, step->actor->pid, site);
        report_line("Cause: it was %s by %s, in %s.", was_freed ? "freed" : "destroyed", who, site);
        relevance_cite(step);
        return true;
    }
    return false;
}

/* The last that the culprit did with the mutex was to unlock it. */
static bool report_second_unlock(bool must_be_latest)
{
    struct step *second = step_of_before(trial.culprit, NULL), *first = second;
    if (second == NULL || !step_calls(second, SYS_mutex_release))
        return false;
    while ((first = step_of_before(trial.culprit, first)) != NULL &&
           first->channel != second->channel && (first->channel == NULL || !must_be_latest))
        ;
    if (first == NULL || first->channel != second->channel || !step_drops(first))
        return false;
    report_line("Cause: it has unlocked that mutex already, and has not locked it since.");
    relevance_cite(first);
    relevance_cite(second);
    return true;
}

static bool report_misuse(void)
{
    const struct actor *culprit = trial.culprit;
    if (faulty_actor != culprit || fault_step != trial.steps || last_fault.signal != 0) {
        const struct step *use = step_of_before(culprit, NULL);
        const uint8_t *byte =
            use != NULL ? address_space_peek(culprit->thread->user->space, use->operation.address)
                        : NULL;
        return byte != NULL && shadow_is_freed(byte) &&
               report_destroyer(use->operation.address, true);
    }
    if (last_fault.misuse == MISUSE_DESTROYED)
        return report_destroyer(last_fault.object, false);
    if (report_second_unlock(true)) /* even if another has locked it in that moment */
        return true;
    if (!cause_report_misuse(culprit->thread, &last_fault))
        return report_second_unlock(false);
    struct step *other = step_before(NULL);
    while (other != NULL &&
           (other->actor == culprit || other->operation.address != last_fault.object ||
            !(step_takes(other) || last_fault.misuse == MISUSE_DESTROY_IN_USE)))
        other = step_before(other);
    relevance_cite(other);
    relevance_cite(step_of_before(culprit, NULL));
    return true;
}

/* The step at which an actor is stuck, or by which it learnt what made it fail. */
static struct step *last_look(const struct actor *actor)
{
    struct step *step = step_of_before(actor, NULL);
    while (step != NULL &&
           (step->printed != NULL || step->operation.call == SYS_sleep ||
            step->operation.call == SYS_yield) &&
           step->word == NULL)
        step = step_of_before(actor, step);
    bool waits = step != NULL && step->blocked && step->channel != NULL;
    bool reads = step != NULL && step_reads(step) && trial.verdict != VERDICT_DEADLOCK;
    return waits || reads ? step : NULL;
}

static bool report_for_any_waiter(bool (*report)(struct step *wait))
{
    int examined = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count && examined < WAITERS_EXAMINED; i++) {
        const struct actor *actor = trial.actors[i];
        if (actor->thread == NULL || (trial.culprit != NULL && actor != trial.culprit))
            continue;
        struct step *look = last_look(actor);
        if (look != NULL && report(look))
            return true;
        examined++;
    }
    return false;
}

bool cause_report(void)
{
    if (trial.verdict == VERDICT_MISUSE && trial.culprit->thread != NULL && report_misuse())
        return true;
    return report_for_any_waiter(report_copy) || condvar_report_if_for_while() ||
           report_for_any_waiter(condvar_report_lost_signal) ||
           report_for_any_waiter(condvar_report_stolen_signal) ||
           report_for_any_waiter(report_upgrade) || report_for_any_waiter(report_ended_signaller);
}
