/* Lets handlers go first, and teaches the search where a signal is worth sending. */
#include "check/program/handlers.h"
#include "check/program/program_log.h"
#include "check/program/spin.h"
#include "check/program/turns.h"
#include "proc/stops.h"
#include "proc/user_thread.h"
#include "unix/signals/signals.h"

static struct site *sending_site; /* of the latest signal that the program sent, or NULL */

void handlers_reset(void)
{
    sending_site = NULL;
}

bool handlers_await_turn(struct actor *self)
{
    if (!turns_await(self))
        return false;
    self->puts_off_call =
        (self->thread->stops & WAIT_INTERRUPTIBLE) && !user_thread_block().forking;
    return !self->puts_off_call;
}

void handlers_hear_call(struct actor *self, struct trap_frame *frame)
{
    if (self->puts_off_call) {
        self->in_call = false;
        self->call_put_off = frame->rax;
        frame->rax = SYS_getpid;
    } else if (frame->rax == SYS_signal_return) {
        self->handler_depth--;
        self->phase++;
    } else if (frame->rax == SYS_kill || frame->rax == SYS_signal_queue ||
               frame->rax == SYS_signal_thread) {
        sending_site = self->next.site;
    }
}

bool handlers_hear_return(struct actor *self, struct trap_frame *frame)
{
    if (!self->puts_off_call)
        return false;
    self->puts_off_call = false;
    trap_frame_repeat_call(frame, (long)self->call_put_off);
    return true;
}

void handlers_hear_start(struct actor *self, const char *signal_name)
{
    self->handler_depth++;
    self->phase++;
    self->next = (struct operation){.kind = OPERATION_HANDLER, .site = self->next.site};
    program_log_add(self)->name = program_log_keep_text(signal_name);
    spin_rouse(self);
}

void handlers_compare(struct word *word, const struct past_access *past,
                      const struct past_access *access)
{
    if (past->phase == access->phase || !(past->in_handler || access->in_handler))
        return;
    word->contested = true;
    site_note_conflict(past->operation.site, access->operation.site);
    if (sending_site != NULL)
        site_note_conflict((past->in_handler ? access : past)->operation.site, sending_site);
}

bool handlers_await_user(void)
{
    bool any = false;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        if (actor->thread == NULL)
            continue;
        bool awaits_user = signals_await_user(actor->thread);
        if (!awaits_user && actor->next.call != SYS_wait && actor->next.call != SYS_thread_join)
            return false;
        any |= awaits_user;
    }
    return any;
}
