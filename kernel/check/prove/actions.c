/* Signal actions. A proof sends no signal, so they are only kept, to be given back. */
#include "check/prove/calls.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include <errno.h>
#include <signal.h>

static location action_of(int signal)
{
    return OWN_SIGNAL_ACTIONS + signal * sizeof(struct sigaction);
}

static struct sigaction action_for(int signal)
{
    struct sigaction action;
    memory_read(action_of(signal), &action, sizeof action);
    return action;
}

static bool may_change(int signal)
{
    return signal > 0 && signal < NSIG && signal != SIGKILL && signal != SIGSTOP;
}

static void set_action(struct task *self, int signal, const struct sigaction *action)
{
    if (signal == SIGCHLD && (action->sa_handler != SIG_DFL || action->sa_flags != 0))
        calls_decline(self, "sets an action for SIGCHLD");
    proof.catches_interrupt |=
        signal == SIGINT && action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN;
    memory_write(action_of(signal), action, sizeof *action);
}

bool signal_is_ignored(int signal)
{
    return action_for(signal).sa_handler == SIG_IGN;
}

long model_signal_get_action(struct task *self)
{
    int signal = (int)self->arguments[0];
    if (signal <= 0 || signal >= NSIG)
        return -EINVAL;
    struct sigaction action = action_for(signal);
    return mappings_write(self->arguments[1], &action, sizeof action) ? 0 : -EFAULT;
}

long model_signal_set_action(struct task *self)
{
    int signal = (int)self->arguments[0];
    if (!may_change(signal))
        return -EINVAL;
    struct sigaction wanted, old = action_for(signal);
    if (!mappings_read(self->arguments[1], &wanted, sizeof wanted))
        return -EFAULT;
    set_action(self, signal, &wanted);
    return self->arguments[2] == 0 || mappings_write(self->arguments[2], &old, sizeof old)
               ? 0
               : -EFAULT;
}

long model_signal_ignore(struct task *self)
{
    int signal = (int)self->arguments[0], ignore = (int)self->arguments[1];
    if (!may_change(signal))
        return -EINVAL;
    bool was_ignored = signal_is_ignored(signal);
    if (ignore >= 0)
        set_action(self, signal, &(struct sigaction){.sa_handler = ignore ? SIG_IGN : SIG_DFL});
    return was_ignored;
}
