/* The turn is the right to take a step. One actor has it at a time, and a chooser says which.
 *
 * Before anything that another thread could notice, an actor parks. A thread that is woken or
 * created runs on until it parks too, so a choice is made with every actor's next step known.
 */
#pragma once

#include "base/clock.h"
#include "check/program/trial.h"

/* Puts the caller below every other thread, and ends preemption. */
void turns_init(void);

/* Passes the turn on until the trial has a verdict. */
void turns_direct(chooser *choose);

/* Parks the caller until it may do `self->next`. False if it has been killed instead. */
bool turns_await(struct actor *self);

/* Parks the caller for good if the trial has a verdict, so that a report sees it where it is. */
void turns_stop_if_over(struct actor *self);

/* Some thread may have been killed, so the next decision should look. */
void turns_expect_kills(void);

/* Lets parked actors that have been killed go, to end. True if there were any. */
bool turns_release_killed(void);

/* The choice that a stretch of a plan asks for. Its actor is NULL if that cannot be done now. */
struct choice choice_in(struct stretch stretch);

/* When the wait of an actor that is not parked would time out, or DEADLINE_NEVER. */
uint64_t timer_actor_deadline(void);
static inline uint64_t actor_deadline(const struct actor *actor)
{
    if (actor->number == TIMER_ACTOR)
        return timer_actor_deadline();
    const struct thread *thread = actor->thread;
    return thread != NULL && thread->wait.queue != NULL ? thread->wait.limit.deadline
                                                        : DEADLINE_NEVER;
}

/* An alarm that is seconds away is mostly a time limit, and no real thread is held up so long. */
static inline bool actor_is_far_off(const struct actor *actor)
{
    return actor->number == TIMER_ACTOR && actor_deadline(actor) > clock_now() + 4 * SECOND;
}

/* It is parked, or its step would be a time-out: nothing may be assumed about relative speed. */
static inline bool actor_can_move(const struct actor *actor)
{
    return actor->parked || actor_deadline(actor) != DEADLINE_NEVER;
}
