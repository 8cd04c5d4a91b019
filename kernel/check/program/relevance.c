/* Weighs the steps in the log, from the last to the first, and sends them. */
#include "check/program/relevance.h"
#include "base/archive.h"
#include "base/clock.h"
#include "check/engine/step_log.h"
#include "check/program/calls.h"
#include "check/program/cause.h"
#include "check/program/loops.h"
#include "check/program/spin.h"
#include "check/program/stall.h"
#include "check/program/store_buffer.h"
#include "check/program/turns.h"
#include "debug/wait_graph.h"
#include "proc/address_space.h"
#include <string.h>

/* The weight of a step that fails, which is less once a cause is known; and of one that is cited.
 */
enum { CULPRIT_WEIGHT = 11, WAITER_WEIGHT = 7, RACE_WEIGHT = 5, EXPLAINED_WEIGHT = 3 };
enum { CITED_WEIGHT = 20 };

/* What is lost on the way back: to a direct cause, to the step before, and through a free lock. */
enum { CAUSE_COST = 1, ORDER_COST = 2, LOCK_COST = 5 };

enum { WEIGHED_LIMIT = 100, WAITERS_WEIGHED = 7, VERBOSE_LIMIT = 2000 };
enum { LAST_STEPS = 4, LOOP_SHOWN = 6, PENDING_SHOWN = 3 };

static bool culprit_synchronizes, culprit_competes;

void relevance_cite(struct step *step)
{
    if (step != NULL)
        step->is_cited = true;
}

static bool is_in_last_loop(const struct step *step)
{
    return trial.verdict == VERDICT_LIVELOCK && step->number > spin_last_progress() &&
           !loop_has_ended();
}

/* Memory that threads did not compete for is left out, except just before the end. */
static bool is_worth_listing(const struct step *step)
{
    if (step->operation.kind == OPERATION_HANDLER)
        return true;
    if (step->operation.kind >= OPERATION_CALL)
        return !(call_numbered(step->operation.call)->traits & CALL_HIDDEN) &&
               (step->printed == NULL || step->printed[0] != '\0');
    if (step->idle && step->value == step->old_value && trial.verdict != VERDICT_LIVELOCK &&
        step->number + LAST_STEPS <= trial.steps && loop_weight(step) == 0)
        return false;
    if (step->word == NULL || step->word->contested)
        return true;
    bool at_end = is_in_last_loop(step) ||
                  (trial.verdict == VERDICT_LIVELOCK && loop_weight(step) > 0) ||
                  (step->actor == trial.culprit && step->number + LAST_STEPS > trial.steps);
    return !step->on_own_stack && (at_end || step->operation.kind >= ACCESS_LOAD);
}

/* Marks what even --verbose leaves out. A livelock is shown going round once or twice. */
static void mark_noise(void)
{
    static int loop_steps[ACTOR_LIMIT];
    memset(loop_steps, 0, sizeof loop_steps);
    culprit_synchronizes = culprit_competes = false;
    for (struct step *step = step_after(NULL); step != NULL; step = step_after(step)) {
        step->is_noise =
            !step->is_cited &&
            (!is_worth_listing(step) ||
             (is_in_last_loop(step) && loop_steps[step->actor->number]++ >= LOOP_SHOWN));
        if (step->actor != trial.culprit || step->is_noise)
            continue;
        culprit_synchronizes |= step->channel != NULL;
        culprit_competes |= step->word != NULL && step->word->contested &&
                            step->number + 4 * LAST_STEPS > trial.steps;
    }
}

/* Whether another thread's fate could turn on the step. One who never synchronizes may be trusting
 * to a sleep or to a head start instead, and then those matter. */
static bool can_matter(const struct step *step)
{
    if (step->is_noise || step->is_alternative || step->printed != NULL)
        return false;
    if (step->word != NULL && step->actor == trial.culprit && culprit_competes)
        return step->word->contested || step->operation.kind >= ACCESS_LOAD;
    if (step->operation.kind < OPERATION_CALL || step->operation.kind == OPERATION_HANDLER)
        return true;
    switch (step->operation.call) {
    case SYS_sleep:
    case SYS_fork:
    case SYS_thread_create:
        return step->interrupted || (step->actor == trial.culprit && !culprit_synchronizes &&
                                     step->operation.kind == OPERATION_CALL);
    case SYS_wait:
    case SYS_thread_join:
    case SYS_exit:
    case SYS_shm_open:
    case SYS_shm_unlink:
        return step->interrupted;
    case SYS_read:
    case SYS_write:
    case SYS_close:
        return step->channel != NULL;
    default:
        return true;
    }
}

static void weigh(struct step *step, int weight)
{
    if (step != NULL && !step->is_noise && step->weight < weight)
        step->weight = weight;
}

/* A spinner's many looks count as one. */
static bool repeats(const struct step *step, const struct step *later)
{
    return later != NULL && step->word != NULL && step->word == later->word &&
           step->operation.site == later->operation.site && step->value == later->value;
}

static struct step *own_step_before(const struct actor *actor, const struct step *later)
{
    struct step *step = step_of_before(actor, later);
    while (step != NULL && (!can_matter(step) || repeats(step, later)))
        step = step_of_before(actor, step);
    return step;
}

/* Whether `later` would have gone another way without `step`. */
static bool affects(const struct step *step, const struct step *later)
{
    if (later->operation.kind == OPERATION_HANDLER)
        return step->operation.kind == OPERATION_CALL && step->word == NULL &&
               (call_numbered(step->operation.call)->traits & CALL_MAY_KILL);
    if (later->channel != NULL)
        return step->channel == later->channel && !step->blocked && !step->failed;
    return steps_overlap(step, later) &&
           (step_writes(step) || (step_writes(later) && step->actor != later->actor));
}

static struct step *last_to_affect(const struct step *later, const struct step *end)
{
    struct step *step = step_before(end);
    while (step != NULL && (step->is_noise || !affects(step, later)))
        step = step_before(step);
    return step;
}

static void pass_weight_back(const struct step *step)
{
    int weight = step->weight;
    if (step->operation.kind == OPERATION_WAKE) {
        struct step *wait = step_of_wait(step);
        weigh(wait, weight);
        if (wait != NULL && wait->waker != 0)
            weigh(program_log_at(wait->waker), weight - CAUSE_COST);
        return;
    }
    weigh(own_step_before(step->actor, step), weight - ORDER_COST);
    int cost = step_takes(step) || step_drops(step) ? LOCK_COST
               : step_reads(step) || step->blocked  ? CAUSE_COST
                                                    : ORDER_COST;
    if (weight > cost)
        weigh(last_to_affect(step, step), weight - cost);
}

/* A lock that is seen to be taken must be seen to be let go, and a wait to end, or the steps after
 * it would seem impossible. */
static void weigh_its_end(const struct step *step)
{
    struct step *end = step_of_after(step->actor, step);
    if (step->blocked && end != NULL && end->operation.kind == OPERATION_WAKE &&
        step->operation.call != SYS_sleep)
        weigh(end, step->weight);
    for (; step_takes(step) && end != NULL; end = step_of_after(step->actor, end)) {
        if (steps_name_one_lock(end, step) && end->word == step->word) {
            weigh(step_drops(end) ? end : NULL, step->weight);
            return;
        }
    }
}

/* Nor may a mutex seem to be unlocked twice, for want of the lock between. */
static void weigh_its_start(const struct step *unlock)
{
    struct step *lock = NULL;
    for (struct step *step = step_of_before(unlock->actor, unlock); step != NULL;
         step = step_of_before(unlock->actor, step)) {
        if (step->channel != unlock->channel)
            continue;
        if (step->weight > 0) {
            weigh(step_drops(step) ? lock : NULL, unlock->weight);
            return;
        }
        lock = lock == NULL && step_takes(step) ? step : lock;
    }
}

static void weigh_waiters(int weight)
{
    int weighed = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count && weighed < WAITERS_WEIGHED; i++) {
        const struct actor *actor = trial.actors[i];
        if (actor->thread == NULL ||
            (trial.verdict == VERDICT_DEADLOCK &&
             (!wait_graph_has_listed(actor->thread) || stall_spares(actor))))
            continue;
        struct step *last = own_step_before(actor, NULL);
        if (last == NULL)
            continue;
        weighed++;
        if (last->blocked && last->channel != NULL && cause_is_lock(last)) {
            relevance_cite(last); /* who has the lock is all that there is to know */
            relevance_cite(last_to_affect(last, NULL));
        } else if (last->blocked || actor_can_move(actor)) {
            weigh(last, weight);
            weigh(last_to_affect(last, NULL), weight - CAUSE_COST);
        } else {
            weigh(last, weight - 2 * ORDER_COST);
        }
    }
}

/* What the culprit read last may have been put right just too late. */
static void weigh_culprit(int weight)
{
    struct step *last = own_step_before(trial.culprit, NULL);
    weigh(last, weight);
    if (last != NULL && step_reads(last))
        weigh(last_to_affect(last, NULL), weight - ORDER_COST);
}

static void weigh_the_failure(void)
{
    bool is_explained = false;
    for (struct step *step = step_after(NULL); step != NULL; step = step_after(step)) {
        is_explained |= step->is_cited;
        if (step->is_cited)
            weigh(step, trial.verdict == VERDICT_RACE ? RACE_WEIGHT : 1);
        else if (!verdict_is_bug(trial.verdict) && can_matter(step))
            weigh(step, 1);
        if (can_matter(step))
            weigh(step, loop_weight(step));
    }
    if (trial.culprit != NULL)
        weigh_culprit(is_explained ? EXPLAINED_WEIGHT : CULPRIT_WEIGHT);
    else if (verdict_is_bug(trial.verdict))
        weigh_waiters(is_explained ? EXPLAINED_WEIGHT : WAITER_WEIGHT);
}

/* The first read by another thread that misses a store, as that is still in its buffer. */
static struct step *stale_read_of(const struct step *store)
{
    for (struct step *step = step_after(store); step != NULL; step = step_after(step)) {
        if (!steps_overlap(step, store))
            continue;
        if (step->actor == store->actor && step->buffering == BUFFER_LEFT)
            break;
        if (step->actor != store->actor && step_reads(step))
            return step;
    }
    return NULL;
}

static void weigh_steps(void)
{
    mark_noise();
    weigh_the_failure();
    int weighed = 0;
    for (struct step *step = step_before(NULL); step != NULL; step = step_before(step)) {
        if (step->weight > 0 && weighed++ >= WEIGHED_LIMIT && !step->is_cited)
            step->weight = 0;
        if (step->weight > 0)
            pass_weight_back(step);
    }
    for (struct step *step = step_after(NULL); step != NULL; step = step_after(step)) {
        step->is_cited |= step->is_alternative || step->buffering == BUFFER_ENTERED;
        if (step->buffering == BUFFER_ENTERED)
            relevance_cite(stale_read_of(step));
        if (step->weight > 0)
            weigh_its_end(step);
        if (step->weight > 0 && step_calls(step, SYS_mutex_release))
            weigh_its_start(step);
    }
}

static void report_step(const struct step *step, const char *prefix)
{
    char site[SITE_TEXT_SIZE], text[STEP_TEXT_SIZE];
    site_mark(step->operation.site, step->actor->pid, site);
    program_log_word_step(step, text);
    step_log_report_step(step->actor->number, site, prefix, text, step->time,
                         step->is_cited ? CITED_WEIGHT : step->weight);
}

static bool is_about_to_use_what_matters(const struct actor *actor)
{
    const struct step *step = step_before(NULL);
    for (int count = 0; step != NULL && count < WEIGHED_LIMIT; step = step_before(step), count++) {
        if (step->weight > 0 && step->actor != actor &&
            step->operation.address == actor->next.address)
            return true;
    }
    return false;
}

/* What a thread had not yet done is often the whole explanation. */
static void report_pending(void)
{
    int shown = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count && shown < PENDING_SHOWN; i++) {
        const struct actor *actor = trial.actors[i];
        int kind = actor->next.kind;
        bool has_words = kind <= ACCESS_SPIN_UNLOCK ||
                         (kind == OPERATION_CALL && (call_numbered(actor->next.call)->traits &
                                                     (CALL_OBJECT | CALL_HIDDEN)) == CALL_OBJECT);
        bool has_moved = actor->last_step > actor->born;
        if (!actor->parked || actor == trial.culprit || !has_words ||
            (!has_moved && trial.actor_count > 4))
            continue;
        struct step step = {
            .actor = actor, .operation = actor->next, .time = clock_now(), .pending = true};
        if (kind == OPERATION_CALL)
            step.object_bytes = address_space_peek(actor->thread->user->space, actor->next.address);
        if (kind != ACCESS_READ && is_about_to_use_what_matters(actor))
            step.weight = kind == OPERATION_CALL ? 1 : CULPRIT_WEIGHT - ORDER_COST;
        if (step.weight > 0 || trial.actor_count <= 4) {
            report_step(&step, "not yet: ");
            shown++;
        }
    }
}

void relevance_report_steps(void)
{
    weigh_steps();
    bool sends_all = setting_number("verbose", 0) != 0 || setting_number("trace", 0) != 0 ||
                     setting_number("every_step", 0) != 0;
    const struct step *oldest = step_after(NULL);
    long left = 0, skipped = oldest != NULL ? oldest->index : 0;
    for (const struct step *step = oldest; step != NULL; step = step_after(step))
        left += !step->is_noise;
    for (const struct step *step = step_after(NULL); step != NULL; step = step_after(step)) {
        if (step->is_noise)
            continue;
        if (step->weight > 0 || step->is_cited || (sends_all && left <= VERBOSE_LIMIT)) {
            step_log_report_skipped(skipped);
            skipped = 0;
            report_step(step, "");
        } else {
            skipped++;
        }
        left--;
    }
    step_log_report_skipped(skipped);
    store_buffer_list(report_step);
    if (trial.verdict != VERDICT_RACE && trial.culprit != NULL)
        report_pending();
}
