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
#include "unix/signals/state.h"

static long last_novelty; /* the step at which an actor last came to a site that was new to it */
static long last_shared_write;
static long trial_start; /* on a count of steps that goes on from trial to trial */
static enum alternative judged_run;
static long judged_since;

static struct {
    bool is_being_learnt, is_known;
    bool writes_shared_memory;
} usual_work;

void stall_reset(void)
{
    last_novelty = last_shared_write = 0;
    trial_start += 2L * LONG_RUN_LIMIT;
}

/* What the actor's latest call waits on or signals. */
static struct channel *channel_of(const struct actor *actor)
{
    return actor->change != 0 ? actor->counted : actor->channel;
}

static bool waits_for_signal(const struct actor *actor)
{
    int call = actor->next.call;
    return call == SYS_semaphore_wait || call == SYS_condvar_wait || call == SYS_barrier_wait ||
           actor->change < 0;
}

static void note_use(const struct actor *self, struct lock_history *history)
{
    unsigned traits = call_numbered(self->next.call)->traits;
    if (waits_for_signal(self)) {
        history->passer = self;
        history->passed_at = self->next.site;
    }
    if (self->next.call == SYS_object_detach) {
        *history = (struct lock_history){0};
    } else if ((traits & CALL_TAKES) || self->change < 0) {
        history->taker = self;
        history->taken_at = self->next.site;
    } else if ((traits & CALL_DROPS) || self->change > 0) {
        history->was_given_back |= history->taker == self;
        history->was_given_by_another |= history->taker != self;
        history->taker = NULL;
    }
}

static void note_work(const struct actor *self, bool is_shared)
{
    int kind = self->next.kind;
    bool writes =
        is_shared && (kind == ACCESS_WRITE || kind == ACCESS_STORE || kind == ACCESS_UPDATE);
    self->next.site->last_passed = trial_start + trial.steps;
    if (writes)
        last_shared_write = trial.steps;
    if (usual_work.is_being_learnt && trial.steps > STALL_PROOF_STEPS / 2) {
        self->next.site->stays_busy = true;
        usual_work.writes_shared_memory |= writes;
    }
}

void stall_note_step(struct actor *self, bool polls, bool is_shared)
{
    note_work(self, is_shared);
    unsigned place = self->next.site->key % (64 * PLACE_WORDS);
    if (!(self->places[place / 64] >> place % 64 & 1))
        last_novelty = trial.steps;
    else if (self->next.kind == OPERATION_WAKE && self->next.call == SYS_mutex_acquire)
        self->has_locked_again = true;
    self->places[place / 64] |= 1ul << place % 64;
    if (polls || (self->next.kind == ACCESS_READ && is_shared))
        self->last_poll = trial.steps;
    if (self->next.kind == OPERATION_WAKE && self->next.call == SYS_wait)
        self->last_reaping = trial.steps;
    if (self->next.kind == OPERATION_WAKE && self->next.call == SYS_sleep)
        self->last_sleep = trial.steps;
    if (self->next.kind == OPERATION_WAKE && channel_of(self) != NULL && !self->step->failed)
        note_use(self, &channel_of(self)->history);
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

/* A readers-writers lock only counts its readers. One that cannot move is the one that matters. */
static const struct actor *reader_in_way_of(const struct actor *waiter)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        for (const struct held *held = actor->locks; held != NULL; held = held->next) {
            if (held->address == waiter->next.address && actor->pid == waiter->pid &&
                !actor_can_move(actor))
                return actor;
        }
    }
    return NULL;
}

struct lock_wait {
    const struct channel *lock;
    const struct actor *holder; /* NULL unless it is a lock that the actor waits for */
    bool is_surely_a_lock;      /* a semaphore that nobody has given back may hand out tickets */
};

static struct lock_wait lock_wait_of(const struct actor *actor)
{
    const struct object_use *use = object_waited_on(actor->thread);
    const struct channel *lock = channel_of(actor);
    if (lock == NULL || (use == NULL && actor->change >= 0))
        return (struct lock_wait){0};
    enum object_kind kind = use != NULL ? use->object->kind : OBJECT_SEMAPHORE;
    if (kind == OBJECT_SEMAPHORE && !lock->history.was_given_by_another)
        return (struct lock_wait){lock, lock->history.taker, lock->history.was_given_back};
    const int *holder = use != NULL ? actor->thread->wait.queue->holder : NULL;
    if (kind == OBJECT_RWLOCK && use->object->rwlock.writer == 0)
        return (struct lock_wait){lock, reader_in_way_of(actor), true};
    if ((kind == OBJECT_MUTEX || kind == OBJECT_RWLOCK) && holder != NULL)
        return (struct lock_wait){lock, actor_with_id(*holder), true};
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
    return wait.is_surely_a_lock && wait.lock->history.taken_at != actor->next.site;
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

static bool anyone_polls(long since)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        if (trial.actors[i]->thread != NULL && trial.actors[i]->last_poll > since)
            return true;
    }
    return false;
}

/* The site that the actor will have passed when its wait is over. */
static const struct site *gate_of(const struct actor *actor)
{
    bool has_lock_to_regain = !actor->resumed && (actor->next.call == SYS_condvar_wait ||
                                                  actor->next.call == SYS_monitor_wait);
    return has_lock_to_regain ? site_after(actor->next.site) : actor->next.site;
}

/* Nobody gets past the place where it waits, though that is part of the usual work. */
static bool blocks_usual_work(const struct actor *actor, long since)
{
    const struct site *site = gate_of(actor);
    return site->last_passed <= trial_start + since && (site->stays_busy || !usual_work.is_known);
}

static bool end_is_awaited(const struct actor *actor, long since)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *other = trial.actors[i];
        bool is_blocked = other->thread != NULL && !actor_can_move(other);
        if (is_blocked && other->next.call == SYS_thread_join &&
            (int)other->arguments[0] == actor->id)
            return true;
        if (other->pid == actor->thread->user->process->parent_pid &&
            (other->last_reaping > since || (is_blocked && other->next.call == SYS_wait)))
            return true;
    }
    return false;
}

/* A wait on a condition variable is skipped as long as there is work. */
static bool anyone_has_come_back_to(const struct site *wait)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        if (trial.actors[i]->next.site == wait && trial.actors[i]->has_locked_again)
            return true;
    }
    return false;
}

/* Idle workers have had some work, and whoever had the last of it came back for more. */
static bool may_be_idle(const struct actor *actor)
{
    const struct lock_history *history = &channel_of(actor)->history;
    if (gate_of(actor)->last_passed <= trial_start)
        return anyone_has_come_back_to(actor->next.site);
    return history->passed_at != gate_of(actor) || history->passer->thread != NULL;
}

/* One that never sleeps may be in a long computation, and give the signal at its end. */
static bool only_clocks_run(long since)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        if (actor->thread != NULL && !is_stuck(actor, since) && actor->last_sleep <= since)
            return false;
    }
    return last_shared_write <= since;
}

bool stall_holds_up_the_end(long since)
{
    if (!only_clocks_run(since) || trial.main_has_ended)
        return false;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        if (awaits_lost_signal(actor, since) && waits_for_signal(actor) &&
            channel_of(actor) != NULL && !may_be_idle(actor) && end_is_awaited(actor, since) &&
            !(signals_caught(actor->thread->user->process) & SIGNAL_BIT(SIGINT)))
            return true;
    }
    return false;
}

static enum verdict verdict_on_stall(long since, enum alternative kind)
{
    if (stall_is_at_lock(since) || stall_holds_up_the_end(since))
        return VERDICT_DEADLOCK;
    if (kind == ALTERNATIVE_FAIR_RUN || trial.main_has_ended)
        return VERDICT_CUT;
    bool others_end = kind == ALTERNATIVE_RUN_TO_END;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        if (awaits_lost_signal(trial.actors[i], since) &&
            (others_end || blocks_usual_work(trial.actors[i], since)))
            return VERDICT_DEADLOCK;
    }
    bool writes_have_stopped = last_shared_write > 0 && last_shared_write <= since &&
                               (usual_work.writes_shared_memory || !usual_work.is_known);
    return (others_end || writes_have_stopped) && anyone_polls(since) ? VERDICT_LIVELOCK
                                                                      : VERDICT_CUT;
}

void stall_learn_usual_work(bool is_on)
{
    usual_work.is_being_learnt = is_on;
    usual_work.is_known = true;
}

int stall_count_resting(long since)
{
    int count = last_shared_write <= since;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++)
        count += awaits_lost_signal(trial.actors[i], since);
    return count;
}

void stall_judge(long since, enum alternative kind)
{
    trial_end(verdict_on_stall(since, kind));
    trial.is_stalled = verdict_is_bug(trial.verdict);
    judged_run = kind;
    judged_since = since;
    spin_set_last_progress(last_novelty); /* a report shows only a round or two after that */
}

bool stall_spares(const struct actor *actor)
{
    return trial.is_stalled && !is_stuck(actor, fair_run_is_on() ? judged_since : trial.steps);
}

void stall_report_evidence(void)
{
    if (!trial.is_stalled || !fair_run_is_on())
        return;
    const char *start = judged_run == ALTERNATIVE_RUN_TO_END ? "Other schedules end. Here a"
                        : judged_run == ALTERNATIVE_RUN_AT_WORK
                            ? "In other schedules the work goes on. Here a"
                            : "A";
    report_line("%s fair run of %d,000 more steps freed nobody.", start, STALL_PROOF_STEPS / 1000);
}
