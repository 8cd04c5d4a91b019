/* Goes round the actors. */
#include "check/program/fair_run.h"
#include "check/engine/random.h"
#include "check/program/long_work.h"
#include "check/program/spin.h"
#include "check/program/stall.h"
#include "check/program/store_buffer.h"
#include "check/program/turns.h"
#include "unix/signals/signals.h"

/* Steps in a row. Uneven shares keep two polite threads from giving way to each other for ever. */
enum { LARGEST_SHARE = 16, LONG_SHARE = 100000, SPINNER_SHARE = 64, TIME_TO_UNLOCK = 16 };

enum { REVIEW_PERIOD = 1 << 16 };

static struct stretch run;
static long start, share_left;
static uint64_t random, first_alarm;

void fair_run_reset(void)
{
    run = (struct stretch){0};
}

void fair_run_begin(struct stretch stretch)
{
    store_buffer_flush_all();
    run = stretch;
    start = trial.steps;
    share_left = -TIME_TO_UNLOCK;
    random = 0;
    first_alarm = DEADLINE_NEVER;
}

bool fair_run_is_on(void)
{
    return run.alternative != ALTERNATIVE_NONE;
}

void fair_run_judge(void)
{
    bool is_over = trial.steps - start >= run.steps;
    if (trial.steps - start == run.steps / 2)
        first_alarm = alarms_first_deadline();
    if (run.alternative == ALTERNATIVE_LONG_RUN) {
        spin_judge();
        if (is_over || (trial.steps % REVIEW_PERIOD == 0 && !long_work_goes_on()))
            trial_end(VERDICT_CUT);
    } else if (is_over && first_alarm != DEADLINE_NEVER && first_alarm == alarms_first_deadline()) {
        trial_end(VERDICT_CUT); /* it has yet to ring, and may free them all */
    } else if (is_over) {
        stall_judge(start + run.steps / 2, run.alternative);
    }
}

/* In a long run, a switch inside a lock would start a queue, and so a switch at every entry. */
static bool goes_on(const struct actor *last)
{
    if (last == NULL || !last->parked)
        return false;
    if (actor_spins(last) && share_left > SPINNER_SHARE)
        share_left = SPINNER_SHARE;
    return --share_left > 0 || (run.alternative == ALTERNATIVE_LONG_RUN && last->locks != NULL &&
                                share_left > -TIME_TO_UNLOCK);
}

/* A time limit must not ring while the others are still at work. */
static bool is_ready(const struct actor *actor)
{
    return actor_can_move(actor) &&
           (!actor_is_far_off(actor) || trial.steps - spin_last_progress() > QUIET_STEPS);
}

static struct actor *next_in_ring(void)
{
    int first = trial.last != NULL ? trial.last->number + 1 : FIRST_ACTOR;
    for (int number = first; number < first + trial.actor_count; number++) {
        if (is_ready(trial.actors[number % trial.actor_count]))
            return trial.actors[number % trial.actor_count];
    }
    return trial.actors[TIMER_ACTOR];
}

struct choice fair_run_choose(void)
{
    if (goes_on(trial.last))
        return (struct choice){trial.last, run.alternative};
    share_left = run.alternative == ALTERNATIVE_LONG_RUN ? LONG_SHARE
                                                         : 1 + random_below(&random, LARGEST_SHARE);
    return (struct choice){next_in_ring(), run.alternative};
}
