/* Sets and clears the flag that the hooks look at. */
#include "check/program/set_up.h"
#include "proc/process.h"

static void set_flag(const struct actor *actor, bool value)
{
    user_address flag =
        actor->thread->context.thread_block + offsetof(struct thread_block, is_unwatched);
    bool *byte = address_space_peek_writable(actor->thread->user->space, flag);
    if (byte != NULL)
        *byte = value;
}

bool set_up_may_hurry(const struct actor *actor)
{
    return trial.actor_count == FIRST_ACTOR + 1 && actor->parked && !trial.has_hurried &&
           !trial.has_format1_rules;
}

void set_up_hurry(const struct actor *actor)
{
    trial.has_hurried = true;
    set_flag(actor, true);
}

void set_up_end(const struct actor *self)
{
    if (trial.has_hurried && trial.actor_count == FIRST_ACTOR + 1)
        set_flag(self, false);
}
