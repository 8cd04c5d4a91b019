/* Gives the threads outside a ring a few more steps, if the program seems to hand mutexes on. */
#include "check/program/rings.h"
#include "check/engine/random.h"
#include "check/program/turns.h"
#include "debug/call_table.h"

enum { GRACE_STEPS = 500, LONG_GRACE_STEPS = 200000 };

static long closed_at;

void rings_reset(void)
{
    closed_at = 0;
}

void rings_note_call(struct actor *self)
{
    if (self->locks == NULL)
        return;
    uint64_t bit = 1ul << mix(self->next.address, 0) % 64;
    if (self->next.call == SYS_mutex_release && self->locks->address != self->next.address)
        self->early_unlocks |= bit;
    else if (self->next.call == SYS_mutex_acquire && (self->early_unlocks & bit))
        self->has_come_back = true;
}

/* The report needs the ring as it stands. */
static bool may_end_threads(const struct actor *actor)
{
    int call = actor->next.call;
    return actor->parked && actor->next.kind == OPERATION_CALL &&
           (call == SYS_exit || call == SYS_exec || call == SYS_thread_cancel ||
            (call_numbered(call)->traits & CALL_MAY_KILL));
}

/* The first reader takes the writers' mutex while it holds the readers' own, and keeps it after it
 * has let that go. A program whose locks nest has no such habit. If the reader has even been back
 * for the readers' mutex, the last reader is worth a long wait. */
bool ring_may_be_opened(void)
{
    long grace = -1;
    bool anyone_moves = false;
    if (closed_at == 0)
        closed_at = trial.steps;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        if (may_end_threads(actor))
            return false;
        if (actor->has_come_back && actor->locks != NULL && !actor_can_move(actor))
            grace = LONG_GRACE_STEPS;
        else if (actor->early_unlocks != 0 && grace < GRACE_STEPS)
            grace = GRACE_STEPS;
        anyone_moves |= actor_can_move(actor);
    }
    if (trial.has_format1_rules || !anyone_moves || trial.steps - closed_at > grace)
        return false;
    if (trial.budget <= trial.spent)
        trial.budget = trial.spent + 1;
    return true;
}
