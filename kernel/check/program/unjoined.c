/* Compares the threads that are left when `main` returns, from one schedule to another. */
#include "check/program/unjoined.h"
#include "base/report.h"
#include "check/program/turns.h"
#include "debug/call_table.h"

/* By actor, over the whole search. A thread that never ends is mostly meant to be cut off. */
static struct fate {
    user_address routine;
    int image;
    bool was_cut_off, can_end, was_never_awaited;
} fates[ACTOR_LIMIT];

static bool main_may_have_waited; /* in this trial it has slept, or another thread has moved */
static bool main_may_have_heard;  /* or it has done something that could tell it of their work */

static bool could_hear(const struct operation *next)
{
    if (next->kind == ACCESS_READ)
        return !races_are_failures;
    if (next->kind < OPERATION_CALL)
        return next->kind != ACCESS_WRITE && next->kind != ACCESS_LIBRARY;
    return next->call != SYS_thread_create && next->call != SYS_sleep && next->call != SYS_exit;
}

/* One that has given its last signal may still have to let go of something. */
static bool has_work(const struct actor *actor)
{
    if (!actor_can_move(actor) || actor->next.kind == ACCESS_FREE)
        return false;
    return actor->next.kind != OPERATION_CALL ||
           !(call_numbered(actor->next.call)->traits & (CALL_DROPS | CALL_HIDDEN));
}

static void note_return(const struct actor *main)
{
    for (int i = FIRST_ACTOR + 1; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        struct fate *fate = &fates[i];
        if (actor->pid != main->pid || (fate->routine != 0 && fate->routine != actor->routine))
            continue;
        fate->routine = actor->routine;
        fate->image = site_image(main->next.site, main->pid);
        fate->can_end |= actor->thread == NULL;
        /* If it has ended, and main cannot know that, it was only lucky. */
        fate->was_cut_off |= actor->thread == NULL && actor->last_step > 0 && !main_may_have_heard;
        if (actor->thread != NULL && has_work(actor)) {
            fate->was_cut_off = true;
            fate->was_never_awaited |= !main_may_have_waited;
        }
    }
}

void unjoined_note_step(const struct actor *actor)
{
    if (trial.steps == 1)
        main_may_have_waited = main_may_have_heard = false;
    if (actor->number == FIRST_ACTOR && trial.actor_count > FIRST_ACTOR + 1)
        main_may_have_heard |= could_hear(&actor->next);
    if (actor->number != FIRST_ACTOR || !actor->parked)
        main_may_have_waited = true;
    else if (actor->next.kind == OPERATION_CALL && actor->next.call == SYS_exit)
        note_return(actor);
}

void unjoined_report(void)
{
    for (const struct fate *fate = fates; fate < fates + ACTOR_LIMIT; fate++) {
        if (!fate->was_cut_off || !(fate->can_end || fate->was_never_awaited))
            continue;
        report_begin();
        site_report_images();
        report_line("Note: main can return while a thread ({function %d 0x%lx}) still has work to "
                    "do, and that ends it.",
                    fate->image, fate->routine);
        report_line("If its work matters, wait for it with pthread_join.");
        report_end();
        return;
    }
}
