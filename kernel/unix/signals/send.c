/* Sends a signal: acts on it at once if no thread need know, and otherwise chooses a thread. */
#include "base/use.h"
#include "unix/signals/state.h"
#include <errno.h>

#define STOPPING                                                                                   \
    (SIGNAL_BIT(SIGSTOP) | SIGNAL_BIT(SIGTSTP) | SIGNAL_BIT(SIGTTIN) | SIGNAL_BIT(SIGTTOU))

/* As on Linux, the first thread is preferred, so that the others' sleeps are left alone. */
void signals_route(struct process *process)
{
    if (process->state != PROCESS_ALIVE)
        return;
    signal_set unclaimed = process->signals->pending.set;
    process_for_each_thread (thread, process) {
        signal_set wanted = ~thread->user->signals->blocked | thread->user->signals->awaited;
        if ((thread->user->signals->pending.set | unclaimed) & wanted)
            thread_stop(thread, WAIT_INTERRUPTIBLE);
        unclaimed &= ~wanted;
    }
}

void signal_tell_parent(struct process *child, int status)
{
    siginfo_t info = child_signal_info(child->pid, status);
    if (action_of(child->parent, SIGCHLD)->sa_handler != SIG_IGN)
        signal_send(child->parent, NULL, &info);
}

static void announce(struct process *process, int news)
{
    struct process *parent = process->parent;
    process->signals->stopped = news != CONTINUED;
    process->news = news;
    if (parent == NULL || parent->state != PROCESS_ALIVE)
        return;
    use_release(use_key_of_process(process->pid));
    condvar_broadcast(&parent->changed);
    if (!(action_of(parent, SIGCHLD)->sa_flags & SA_NOCLDSTOP))
        signal_tell_parent(process, news);
}

void signal_act_without_handler(struct process *process, int signal)
{
    enum effect effect = signal_effect(process, signal);
    if (effect == EFFECT_END)
        process_begin_ending(process, KILLED_BY(signal));
    if (effect != EFFECT_STOP || process->signals->stopped)
        return;
    announce(process, STOPPED_BY(signal));
    process_for_each_thread (thread, process)
        thread_stop(thread, WAIT_INTERRUPTIBLE);
}

static void continue_process(struct process *process)
{
    pending_discard_everywhere(process, STOPPING);
    if (process->signals->stopped) {
        announce(process, CONTINUED);
        condvar_broadcast(&process->signals->continued);
    }
}

/* A blocked signal is kept even if it is ignored, since its action may change before it is taken.
 */
static bool must_wait(const struct process *process, const struct thread *target, int signal)
{
    bool is_ignored = signal_effect(process, signal) == EFFECT_NONE;
    if (process->signals->stopped && !is_ignored && !(SIGNAL_BIT(signal) & UNBLOCKABLE))
        return true;
    if (target != NULL)
        return (target->user->signals->blocked & SIGNAL_BIT(signal)) != 0;
    signal_set by_all = ~(signal_set)0, by_any = 0;
    process_for_each_thread (thread, process) {
        by_all &= thread->user->signals->blocked;
        by_any |= thread->user->signals->blocked;
    }
    return ((is_ignored ? by_any : by_all) & SIGNAL_BIT(signal)) != 0;
}

bool signal_is_fatal(const struct process *process, int signal)
{
    return signal_effect(process, signal) == EFFECT_END && !must_wait(process, NULL, signal);
}

long signal_send(struct process *process, struct thread *thread, const siginfo_t *info)
{
    int signal = info->si_signo;
    if (process->state != PROCESS_ALIVE)
        return 0;
    if (signal == SIGCONT)
        continue_process(process);
    if (SIGNAL_BIT(signal) & STOPPING)
        pending_discard_everywhere(process, SIGNAL_BIT(SIGCONT));

    if (signal_effect(process, signal) != EFFECT_HANDLER && !must_wait(process, thread, signal)) {
        signal_act_without_handler(process, signal);
        return 0;
    }
    if (!pending_add(process,
                     thread != NULL ? &thread->user->signals->pending : &process->signals->pending,
                     info))
        return -EAGAIN;
    use_release(signal_key(process, signal));
    signals_route(process);
    return 0;
}
