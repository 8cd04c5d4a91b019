/* Gives the threads outside a ring a few more steps, if the program seems to hand mutexes on. */
#include "check/program/rings.h"
#include "check/program/turns.h"
#include "debug/call_table.h"

enum { GRACE_STEPS = 500 };

static long closed_at;

void rings_reset(void)
{
    closed_at = 0;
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
 * has let that go. A program whose locks nest has no such habit. */
bool ring_may_be_opened(void)
{
    bool is_handed_on = false, anyone_moves = false;
    if (closed_at == 0)
        closed_at = trial.steps;
    if (trial.has_format1_rules || trial.steps - closed_at > GRACE_STEPS ||
        trial.spent >= trial.budget)
        return false;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        if (may_end_threads(actor))
            return false;
        is_handed_on |= actor->unlocks_out_of_order;
        anyone_moves |= actor_can_move(actor);
    }
    return is_handed_on && anyone_moves;
}
