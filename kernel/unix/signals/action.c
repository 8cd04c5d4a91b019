/* What each signal is called, and what it does to a process. */
#include "unix/signals/state.h"
#include <stdio.h>

static enum effect default_effect(int signal)
{
    switch (signal) {
    case SIGCHLD:
    case SIGCONT: /* which continues the process as it is sent, whatever its action */
    case SIGURG:
    case SIGWINCH:
        return EFFECT_NONE;
    case SIGSTOP:
    case SIGTSTP:
    case SIGTTIN:
    case SIGTTOU:
        return EFFECT_STOP;
    default:
        return EFFECT_END;
    }
}

enum effect signal_effect(const struct process *process, int signal)
{
    void (*handler)(int) = action_of(process, signal)->sa_handler;
    if (handler == SIG_DFL)
        return default_effect(signal);
    return handler == SIG_IGN ? EFFECT_NONE : EFFECT_HANDLER;
}

signal_set signals_caught(const struct process *process)
{
    signal_set caught = 0;
    for (int signal = 1; signal < NSIG; signal++)
        caught |= signal_effect(process, signal) == EFFECT_HANDLER ? SIGNAL_BIT(signal) : 0;
    return caught;
}

void signal_set_action(struct process *process, int signal, const struct sigaction *action)
{
    *action_of(process, signal) = *action;
    if (signal_effect(process, signal) == EFFECT_NONE)
        pending_discard_everywhere(process, SIGNAL_BIT(signal));
    alarms_resume(process, signal);
}

void signal_name(int signal, char name[SIGNAL_NAME_SIZE])
{
    if (signal >= 1 && signal <= SIGSYS)
        snprintf(name, SIGNAL_NAME_SIZE, "SIG%s", signal_abbreviation(signal));
    else if (signal >= SIGRTMIN && signal <= SIGRTMAX)
        snprintf(name, SIGNAL_NAME_SIZE, "SIGRTMIN+%d", signal - SIGRTMIN);
    else
        snprintf(name, SIGNAL_NAME_SIZE, "signal %d", signal % 1000);
}
