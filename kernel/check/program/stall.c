/* Tells threads that are stuck from threads that are idle, or that loop by design. */
#include "check/program/stall.h"
#include "base/report.h"
#include "check/program/fair_run.h"
#include "check/program/happens_before.h"
#include "check/program/program_log.h"
#include "check/program/spin.h"
#include "check/program/turns.h"
#include "debug/call_table.h"
#include "ipc/object.h"
#include "proc/user_thread.h"
#include "unix/signals/signals.h"

static long last_novelty; /* the step at which an actor last came to a site that was new to it */
static bool is_known_to_end;

void stall_reset(void)
{
    last_novelty = 0;
    is_known_to_end = false;
}

static void note_use(const struct actor *self, struct lock_history *history)
{
    unsigned traits = call_numbered(self->next.call)->traits;
    if (self->next.call == SYS_object_detach) {
        *history = (struct lock_history){0};
    } else if (traits & CALL_TAKES) {
        history->taker = self;
        history->taken_at = self->next.site;
    } else if (traits & CALL_DROPS) {
        history->was_given_back |= history->taker == self;
        history->was_given_by_another |= history->taker != self;
        history->taker = NULL;
    }
}

void stall_note_step(struct actor *self, bool polls)
{
    unsigned place = self->next.site->key % (64 * PLACE_WORDS);
    if (!(self->places[place / 64] >> place % 64 & 1))
        last_novelty = trial.steps;
    self->places[place / 64] |= 1ul << place % 64;
    if (polls)
        self->last_poll = trial.steps;
    if (self->next.kind == OPERATION_WAKE && self->channel != NULL && !self->step->failed)
        note_use(self, &self->channel->history);
}

static bool is_stuck(const struct actor *actor, long since)
{
    return actor->thread != NULL && !actor_can_move(actor) && actor->last_step <= since;
}

static const struct actor *actor_with_id(int id)
{
    for (int i = trial.actor_count - 1; i >= FIRST_ACTOR; i--) {
        if (trial.actors[i]->id == id)
            return trial.actors[i];
    }
    return NULL;
}

struct lock_wait {
    const struct kernel_object *lock;
    const struct actor *holder; /* NULL unless it is a lock that the actor waits for */
    bool is_surely_a_lock;      /* a semaphore that nobody has given back may hand out tickets */
};

static struct lock_wait lock_wait_of(const struct actor *actor)
{
    const struct object_use *use = object_waited_on(actor->thread);
    if (use == NULL || actor->channel == NULL)
        return (struct lock_wait){0};
    const struct lock_history *history = &actor->channel->history;
    const int *holder = actor->thread->wait.queue->holder;
    if (use->object->kind == OBJECT_SEMAPHORE && !history->was_given_by_another)
        return (struct lock_wait){use->object, history->taker, history->was_given_back};
    if ((use->object->kind == OBJECT_MUTEX || use->object->kind == OBJECT_RWLOCK) && holder != NULL)
        return (struct lock_wait){use->object, actor_with_id(*holder), true};
    return (struct lock_wait){0};
}

static bool waits_in_vain(const struct actor *actor, long since)
{
    struct lock_wait wait = lock_wait_of(actor);
    if (wait.holder == NULL)
        return false;
    if (wait.holder->thread == NULL || wait.holder == actor)
        return wait.is_surely_a_lock;
    if (!is_stuck(wait.holder, since))
        return false;
    struct lock_wait next = lock_wait_of(wait.holder);
    if (next.holder != NULL && next.holder != wait.holder && next.lock != wait.lock)
        return is_stuck(next.holder, since) && lock_wait_of(next.holder).holder != NULL;
    /* Idle workers may line up behind one of their own, who holds the lock as it waits for work. */
    return wait.is_surely_a_lock && actor->channel->history.taken_at != actor->next.site;
}

bool stall_is_at_lock(long since)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count && !trial.main_has_ended; i++) {
        if (is_stuck(trial.actors[i], since) && waits_in_vain(trial.actors[i], since))
            return true;
    }
    return false;
}

/* One that waits for another's end, or behind a thread that still runs, is not the cause. */
static bool awaits_lost_signal(const struct actor *actor, long since)
{
    if (!is_stuck(actor, since) || actor->next.call == SYS_wait ||
        actor->next.call == SYS_thread_join || signals_await_user(actor->thread))
        return false;
    struct lock_wait wait = lock_wait_of(actor);
    return wait.holder == NULL || !actor_can_move(wait.holder);
}

static enum verdict verdict_on_stall(long since, bool others_end)
{
    if (stall_is_at_lock(since))
        return VERDICT_DEADLOCK;
    enum verdict verdict = VERDICT_CUT;
    for (int i = FIRST_ACTOR; i < trial.actor_count && others_end && !trial.main_has_ended; i++) {
        if (awaits_lost_signal(trial.actors[i], since))
            return VERDICT_DEADLOCK;
        if (trial.actors[i]->thread != NULL && trial.actors[i]->last_poll > since)
            verdict = VERDICT_LIVELOCK;
    }
    return verdict;
}

void stall_judge(long since, bool others_end)
{
    trial_end(verdict_on_stall(since, others_end));
    trial.is_stalled = verdict_is_bug(trial.verdict);
    is_known_to_end = others_end;
    spin_set_last_progress(last_novelty); /* a report shows only a round or two after that */
}

void stall_report_evidence(void)
{
    if (trial.is_stalled && fair_run_is_on())
        report_line("%s fair run of %d,000 more steps freed nobody.",
                    is_known_to_end ? "Other schedules end. In this one, a" : "A",
                    STALL_PROOF_STEPS / 1000);
}
