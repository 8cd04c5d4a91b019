/* Takes a signal on the way back to user mode. */
#include "mem/user_memory.h"
#include "proc/stops.h"
#include "proc/user_thread.h"
#include "unix/signals/state.h"

/* The library's data is half changed, so the handler waits. That makes printf and malloc safe in a
 * handler, which programs take for granted though POSIX does not promise it. */
static bool put_off(bool was_waiting)
{
    struct thread_block block = user_thread_block();
    if (!block.forking && (block.library_locks == 0 || (block.resting && was_waiting)))
        return false;
    user_address place = thread_current()->context.thread_block;
    copy_to_user(place + offsetof(struct thread_block, signal_put_off), &(int){true}, sizeof(int));
    return true;
}

/* Acts on the caller's signals until one has a handler. False if none has. */
static bool take_handled_signal(siginfo_t *info)
{
    struct thread *self = thread_current();
    struct process *process = self->user->process;
    struct wait_limit limit = {DEADLINE_NEVER, WAIT_KILLABLE};
    limit.flags |= may_come_from_outside(SIGNAL_BIT(SIGCONT)) ? WAIT_OUTSIDE : 0;
    while (!thread_is_killed(self)) {
        if (process->signals->stopped)
            condvar_wait(&process->signals->continued, &process_lock, limit);
        else if (!pending_take(~self->user->signals->blocked, info))
            return false;
        else if (signal_effect(process, info->si_signo) == EFFECT_HANDLER)
            return true;
        else
            signal_act_without_handler(process, info->si_signo);
    }
    return false;
}

/* Blocks what the handler wants blocked, and returns its action. */
static struct sigaction begin_handler(int signal)
{
    struct thread *self = thread_current();
    struct sigaction action = *action_of(self->user->process, signal);
    self->user->signals->blocked |= action.sa_mask.__bits & ~UNBLOCKABLE;
    if (!(action.sa_flags & SA_NODEFER))
        self->user->signals->blocked |= SIGNAL_BIT(signal);
    if (action.sa_flags & SA_RESETHAND)
        action_of(self->user->process, signal)->sa_handler = SIG_DFL;
    return action;
}

bool signal_deliver(struct trap_frame *frame, long call)
{
    struct thread *self = thread_current();
    struct thread_signals *own = self->user->signals;
    bool was_waiting = call != NO_SYSTEM_CALL && (long)frame->rax == -EINTR;
    if (put_off(was_waiting))
        return false;

    siginfo_t info;
    struct sigaction action;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    signal_set mask = own->suspended ? own->blocked_before : own->blocked;
    bool is_handled = take_handled_signal(&info);
    if (is_handled)
        action = begin_handler(info.si_signo);
    else
        own->blocked = mask;
    own->suspended = false;
    __atomic_fetch_and(&self->stops, ~WAIT_INTERRUPTIBLE, __ATOMIC_SEQ_CST);
    signals_route(self->user->process);
    mutex_release(&process_lock);

    if (was_waiting && call_restarts(call, frame, is_handled ? &action : NULL))
        trap_frame_repeat_call(frame, call);
    if (is_handled)
        frame_call_handler(frame, &action, &info, mask);
    return true;
}

/* The faulting instruction would only fault again, so this cannot be put off. */
bool signal_catch_fault(const siginfo_t *fault)
{
    struct thread *self = thread_current();
    struct sigaction action;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    signal_set mask = self->user->signals->blocked;
    bool is_caught = signal_effect(self->user->process, fault->si_signo) == EFFECT_HANDLER &&
                     !(mask & SIGNAL_BIT(fault->si_signo));
    if (is_caught)
        action = begin_handler(fault->si_signo);
    mutex_release(&process_lock);
    if (is_caught)
        frame_call_handler(context_user_frame(&self->context), &action, fault, mask);
    return is_caught;
}
