/* Parks and resumes actors, and moves virtual time. */
#include "check/program/turns.h"
#include "check/engine/arena.h"
#include "check/engine/plan.h"
#include "check/program/fair_run.h"
#include "check/program/handlers.h"
#include "check/program/loops.h"
#include "check/program/rings.h"
#include "check/program/set_up.h"
#include "check/program/spin.h"
#include "check/program/store_buffer.h"
#include "check/program/unjoined.h"
#include "check/program/virtual_clock.h"
#include "check/program/wakeups.h"
#include "sched/job.h"
#include "sched/run_queue.h"
#include "sched/scheduler.h"
#include "spin/interrupts.h"
#include "unix/signals/signals.h"

static chooser *choose;
static bool kills_are_pending;

void turns_init(void)
{
    scheduler_end_preemption();
    thread_yield(); /* the kernel's other threads go to sleep */
    thread_current()->base_priority = PRIORITY_IDLE;
    scheduler_change_priority(thread_current(), PRIORITY_IDLE);
    thread_yield();
}

static uint64_t first_time_out(void)
{
    uint64_t first = DEADLINE_NEVER;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        uint64_t deadline = actor_deadline(trial.actors[i]);
        first = deadline < first ? deadline : first;
    }
    return first;
}

uint64_t timer_actor_deadline(void)
{
    uint64_t first = timer_first_deadline();
    return first != DEADLINE_NEVER && first < first_time_out() ? first : DEADLINE_NEVER;
}

static bool others_are_ready(void)
{
    return run_queues[0].first_priority != PRIORITY_IDLE;
}

static void unpark(struct actor *actor)
{
    actor->parked = false;
    if (actor->thread != thread_current())
        scheduler_wake(actor->thread);
}

static void park(void)
{
    static struct spinlock no_guard = SPINLOCK_INIT("turns"); /* one CPU, and no preemption */
    spinlock_acquire(&no_guard);
    scheduler_block(&no_guard);
}

bool turns_release_killed(void)
{
    bool any = false;
    interrupts_disable();
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        struct actor *actor = trial.actors[i];
        if (actor->parked && thread_is_killed(actor->thread)) {
            unpark(actor);
            any = true;
        }
    }
    interrupts_restore();
    kills_are_pending = false;
    return any;
}

void turns_expect_kills(void)
{
    kills_are_pending = true;
}

static bool anyone_can_move(void)
{
    if (trial.last != NULL && trial.last->parked)
        return true;
    for (int i = trial.actor_count - 1; i >= 0; i--) {
        if (actor_can_move(trial.actors[i]))
            return true;
    }
    return false;
}

static void move(struct actor *actor)
{
    unjoined_note_step(actor);
    uint64_t now = clock_now() + MICROSECOND, deadline = actor->parked ? 0 : actor_deadline(actor);
    /* An alarm that is due first must get the chance to cut the wait short. */
    if (!actor->parked && alarms_first_deadline() < deadline) {
        deadline = alarms_first_deadline();
        now = deadline > clock_now() ? deadline : clock_now();
    }
    clock_set_virtual(deadline > now ? deadline : now);
    if (actor->parked)
        unpark(actor);
    else
        timer_fire_due();
}

static void give_turn(struct choice choice)
{
    bool is_in_run = alternative_is_run(choice.alternative);
    plan_record(is_in_run ? 0 : choice.actor->number, choice.alternative);
    trial.last = choice.actor;
    choice.actor->last_step = ++trial.steps;
    trial.spent++;
    if (choice.alternative == ALTERNATIVE_BUFFERS_STORE)
        store_buffer_take(choice);
    if (alternative_is_move(choice.alternative) || is_in_run)
        move(choice.actor);
    else if (choice.alternative == ALTERNATIVE_FLUSHES_STORE)
        store_buffer_take(choice);
    else if (choice.alternative == ALTERNATIVE_HURRIES)
        set_up_hurry(choice.actor);
    else if (alternative_marks_loop(choice.alternative))
        loop_take(choice);
    else
        wakeups_take(choice);
}

static bool is_open(struct choice choice)
{
    if (alternative_is_run(choice.alternative) || alternative_marks_loop(choice.alternative))
        return true;
    if (choice.alternative == ALTERNATIVE_HURRIES)
        return set_up_may_hurry(choice.actor);
    if (choice.alternative == ALTERNATIVE_BUFFERS_STORE ||
        choice.alternative == ALTERNATIVE_FLUSHES_STORE)
        return store_buffer_allows(choice);
    return choice.alternative == ALTERNATIVE_NONE ? actor_can_move(choice.actor)
                                                  : wakeups_allow(choice);
}

struct choice choice_in(struct stretch stretch)
{
    if (stretch.actor >= trial.actor_count)
        return (struct choice){0};
    struct choice choice = {trial.actors[stretch.actor], stretch.alternative};
    return is_open(choice) ? choice : (struct choice){0};
}

/* Nobody can move. */
static void judge_standstill(void)
{
    if (trial.main_has_ended) {
        trial_end(VERDICT_PASS);
    } else if (!alarms_ring_overdue() && !job_end_last_resort_wait(FIRST_JOB)) {
        trial_end(handlers_await_user() ? VERDICT_CUT : VERDICT_DEADLOCK);
    }
}

static bool is_out_of_budget(void)
{
    return trial.spent >= trial.budget && trial.steps >= trial.planned_steps && !fair_run_is_on();
}

/* Sets some thread moving, or gives a verdict. */
static void decide(void)
{
    if (kills_are_pending && turns_release_killed())
        return;
    if (FIRST_JOB->has_cycle && !trial.main_has_ended && !ring_may_be_opened()) {
        trial_end(VERDICT_DEADLOCK);
    } else if (!anyone_can_move()) {
        judge_standstill();
    } else if (is_out_of_budget() || arena_is_low()) {
        trial_end(VERDICT_CUT);
    } else if (fair_run_is_on()) {
        fair_run_judge();
        if (trial.verdict == VERDICT_NONE)
            give_turn(fair_run_choose());
    } else {
        if (buffered_stores == 0) /* one of those may yet end a spin */
            spin_judge();
        if (trial.verdict == VERDICT_NONE)
            give_turn(choose());
    }
}

void turns_direct(chooser *chosen)
{
    choose = chosen;
    for (thread_yield(); trial.verdict == VERDICT_NONE; thread_yield()) {
        interrupts_disable();
        decide();
        interrupts_restore();
    }
}

/* The last to park decides for itself, which saves two switches when it is to go on. */
bool turns_await(struct actor *self)
{
    if (thread_is_killed(self->thread))
        return false;
    store_buffer_hide(self);
    interrupts_disable();
    self->parked = true;
    while (self->parked && trial.verdict == VERDICT_NONE && !others_are_ready())
        decide();
    if (self->parked)
        park();
    interrupts_restore();
    store_buffer_show(self);
    return !thread_is_killed(self->thread);
}

void turns_stop_if_over(struct actor *self)
{
    if (trial.verdict != VERDICT_NONE)
        turns_await(self);
}
