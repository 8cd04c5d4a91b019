/* A chooser that follows the trail, and adds the steps that a proof does without. */
#include "check/program/guide.h"
#include "check/program/store_buffer.h"
#include "check/program/turns.h"
#include "check/prove/trail.h"

enum { STEPS_AFTER_TRAIL = 20000, BURST = 1000 };

static const struct trail_entry *next;
static int steps_taken; /* of that entry */
static struct choice verdict_mark;
static long ended_at;

static struct actor *actor_of(const struct trail_entry *entry)
{
    return FIRST_ACTOR + entry->task < trial.actor_count ? trial.actors[FIRST_ACTOR + entry->task]
                                                         : NULL;
}

/* Long work, the end of a sleep, or the wait for a buffer, which may have been emptied since. */
static bool has_silent_step(const struct actor *actor)
{
    if (actor->parked)
        return actor->next.kind == ACCESS_COMPUTE || actor->next.kind == ACCESS_FENCE;
    return actor->next.call == SYS_sleep && actor_can_move(actor);
}

/* Whoever the trail names may wait for a thread that has only such steps left. */
static struct choice silent_step(struct actor *wanted)
{
    if (wanted != NULL && has_silent_step(wanted))
        return (struct choice){.actor = wanted};
    for (int i = 1; i <= trial.actor_count; i++) {
        struct actor *actor = trial.actors[(trial.steps + i) % trial.actor_count];
        if (actor->thread != NULL && has_silent_step(actor))
            return (struct choice){.actor = actor};
    }
    return (struct choice){0};
}

static struct choice if_open(const struct actor *actor, enum alternative alternative)
{
    return choice_in((struct stretch){actor->number, 1, alternative});
}

/* Gives no actor if the entry needs no step. Moves on in the trail once it is done. */
static struct choice follow_entry(struct actor *actor)
{
    struct choice choice = {.actor = actor};
    switch (next->kind) {
    case TRAIL_STEPS:
        if (++steps_taken < next->steps)
            return choice;
        break;
    case TRAIL_TIMES_OUT: /* it may have timed out along with an earlier deadline */
        choice.actor = !actor->parked && actor_can_move(actor) ? actor : NULL;
        break;
    case TRAIL_WAKES_SPURIOUSLY:
        choice = if_open(actor, ALTERNATIVE_WAKES_SPURIOUSLY);
        break;
    case TRAIL_OVERTAKES:
        choice = if_open(actor, ALTERNATIVE_OVERTAKES);
        break;
    case TRAIL_BUFFERS_STORE:
        if (actor->buffer.count == 0 && if_open(actor, ALTERNATIVE_BUFFERS_STORE).actor != NULL)
            choice.alternative = ALTERNATIVE_BUFFERS_STORE;
        break;
    case TRAIL_FLUSHES_STORE:
        choice = if_open(actor, ALTERNATIVE_FLUSHES_STORE);
        if (choice.actor != NULL && store_buffer_oldest_address(actor) != next->address)
            return choice;
        break;
    case TRAIL_LOOP:
        choice.alternative = ALTERNATIVE_LOOP_BEGINS;
        verdict_mark.actor = actor;
        break;
    }
    next++;
    steps_taken = 0;
    return choice;
}

/* The failure may lie a few silent steps further on. */
static struct choice go_on(void)
{
    if (ended_at == 0)
        ended_at = trial.steps + 1;
    if (trial.steps > ended_at + STEPS_AFTER_TRAIL)
        trial.budget = 0;
    if (trial.last != NULL && actor_can_move(trial.last) && trial.steps % BURST != 0)
        return (struct choice){.actor = trial.last};
    for (int number = trial.last != NULL ? trial.last->number + 1 : 0;; number++) {
        if (actor_can_move(trial.actors[number % trial.actor_count]))
            return (struct choice){.actor = trial.actors[number % trial.actor_count]};
    }
}

static struct choice choose(void)
{
    while (next < trail.entries + trail.length) {
        struct actor *actor = actor_of(next);
        bool is_move = next->kind == TRAIL_STEPS || next->kind == TRAIL_BUFFERS_STORE;
        if (actor == NULL || (is_move && (!actor->parked || has_silent_step(actor)))) {
            struct choice choice = silent_step(actor);
            if (choice.actor != NULL)
                return choice;
            next = trail.entries + trail.length; /* the program has gone another way */
            verdict_mark.actor = NULL;
            break;
        }
        struct choice choice = follow_entry(actor);
        if (choice.actor != NULL)
            return choice;
    }
    return verdict_mark.actor != NULL ? verdict_mark : go_on();
}

void guide_run(enum verdict verdict)
{
    next = trail.entries;
    steps_taken = 0;
    ended_at = 0;
    verdict_mark = (struct choice){NULL, verdict == VERDICT_STARVATION ? ALTERNATIVE_STARVES
                                         : verdict == VERDICT_DEADLOCK ? ALTERNATIVE_STAYS_STUCK
                                                                       : ALTERNATIVE_LIVELOCKS};
    trial_run(choose, STEP_LIMIT);
}
