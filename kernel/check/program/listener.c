/* Passes each event of an actor to the part of the checker that deals with it. */
#include "check/program/listener.h"
#include "check/engine/arena.h"
#include "check/program/access.h"
#include "check/program/calls.h"
#include "check/program/cause.h"
#include "check/program/handlers.h"
#include "check/program/happens_before.h"
#include "check/program/program_log.h"
#include "check/program/set_up.h"
#include "check/program/shortcut.h"
#include "check/program/spin.h"
#include "check/program/stacks.h"
#include "check/program/store_buffer.h"
#include "check/program/turns.h"
#include "check/program/uses.h"
#include "proc/fault.h"
#include "proc/stops.h"
#include "proc/user_thread.h"
#include <signal.h>
#include <string.h>

static void hear_call(struct actor *self, struct trap_frame *frame)
{
    bool inside_library = user_thread_block().library_locks > 0;
    access_settle(self);
    self->in_access = frame->rax == SYS_access;
    store_buffer_hear_call(self, frame, inside_library);
    if (self->in_access)
        access_hear(self, frame, inside_library);
    else
        calls_hear_start(self, frame, inside_library);
    handlers_hear_call(self, frame);
    turns_stop_if_over(self);
    if (thread_is_killed(self->thread))
        frame->rax = SYS_getpid; /* it was killed before the call, which so must not happen */
    else if (frame->rax == SYS_fork || frame->rax == SYS_thread_create)
        set_up_end(self);
    else if (!self->in_access && self->in_call)
        shortcut_try(self, frame);
}

static void hear_start(struct actor *parent, struct thread *thread)
{
    struct actor *child = trial_add_actor(thread);
    if (child != NULL) {
        happens_before_start(parent, child);
        stacks_hear_start(parent, child);
    } else {
        thread_stop(thread, WAIT_KILLABLE);
    }
    spin_note_progress();
}

static void hear_end(struct actor *self)
{
    const struct process *process = self->thread->user->process;
    access_settle(self);
    store_buffer_drain(self);
    if (self->pid == FIRST_JOB->id && trial.verdict == VERDICT_NONE) {
        if (SIGNAL_IN(process->status) != 0)
            trial_fail(VERDICT_ASSERTION, self, "is killed by signal %d",
                       SIGNAL_IN(process->status));
        trial.main_has_ended |= process->thread_count == 1;
    }
    if (trial.verdict == VERDICT_NONE)
        calls_hear_exit(self);
    spin_note_progress();
    turns_expect_kills(); /* a signal that was blocked may have ended its process */
    if (self->thread->user->is_named)
        self->name = memcpy(arena_allocate(sizeof self->thread->name), self->thread->name,
                            sizeof self->thread->name);
    self->thread->actor = NULL;
    self->thread = NULL;
}

static enum verdict verdict_for(const struct fault *fault)
{
    if (fault->signal == 0)
        return VERDICT_MISUSE;
    return fault->signal == SIGABRT ? VERDICT_ASSERTION : VERDICT_CRASH;
}

static void hear_fault(struct actor *self, const struct fault *fault)
{
    self->written = NULL;
    self->next.site = site_of_call(context_user_frame(&self->thread->context), SITE_DEPTH);
    cause_note_fault(fault);
    trial_fail(verdict_for(fault), self, "%s", fault->sentence);
    turns_stop_if_over(self);
}

static void hear_block(struct actor *self)
{
    if (self->in_call && !self->blocked)
        self->blocked = self->step->blocked = true;
    if (self->next.call == SYS_exec) /* it waits for the threads that it has just killed */
        turns_expect_kills();
}

static void hear_wake(struct actor *self, const struct thread *woken)
{
    self->woken_count++;
    program_log_note_wake(woken);
}

/* The events inside a system call, which are not logged once the actor is killed. */
static void hear_within_call(struct actor *self, enum event event, void *subject)
{
    if (thread_is_killed(self->thread))
        turns_expect_kills();
    else if (event == EVENT_RETURN && !self->in_access)
        calls_hear_end(self, subject);
    else if (event == EVENT_BLOCK)
        hear_block(self);
    else if (event == EVENT_RESUME)
        calls_hear_resume(self);
    else if (event == EVENT_WAKE)
        hear_wake(self, subject);
    else if (event == EVENT_FAULT)
        hear_fault(self, subject);
}

void listener_hear(enum event event, void *subject)
{
    struct actor *self = thread_current()->actor;
    if (event == EVENT_THREAD_START)
        hear_start(self, subject);
    if (event == EVENT_USE)
        uses_hear(self, subject);
    if (self == NULL)
        return;

    switch (event) {
    case EVENT_SWITCH:
    case EVENT_USE:
        break;
    case EVENT_HANDLER:
        set_up_end(self);
        handlers_hear_start(self, subject);
        break;
    case EVENT_THREAD_END:
        hear_end(self);
        break;
    case EVENT_PATROL:
        if (trap_from_user(subject))
            access_patrol(self, subject);
        break;
    case EVENT_CALL:
        hear_call(self, subject);
        break;
    case EVENT_RETURN:
        if (!handlers_hear_return(self, subject))
            hear_within_call(self, event, subject);
        turns_stop_if_over(self);
        break;
    default:
        hear_within_call(self, event, subject);
    }
}
