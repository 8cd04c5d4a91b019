/* Sending signals, and choosing what they do. The kernel knows only which ones are ignored. */
#include "posix/thread.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static struct sigaction actions[NSIG];
static struct library_lock actions_lock = {.unseen = true};

static bool is_handler(const struct sigaction *action)
{
    return action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN;
}

static void warn_of_handler(int number)
{
    static bool warned;
    if (__atomic_exchange_n(&warned, true, __ATOMIC_RELAXED))
        return;
    char text[160];
    int length = snprintf(text, sizeof text,
                          "warning: Baton runs the handler for signal %d only if a thread raises "
                          "it; from elsewhere the signal has its default action\n",
                          number);
    __baton_cancel_hold();
    system_call(SYS_write, STDERR_FILENO, text, length);
    __baton_cancel_allow();
}

static int exchange_action(int number, const struct sigaction *wanted, struct sigaction *old)
{
    library_lock_acquire(&actions_lock);
    long ignored =
        system_call(SYS_signal_ignore, number, wanted ? wanted->sa_handler == SIG_IGN : -1);
    if (ignored >= 0) {
        *old = actions[number];
        if (ignored) /* perhaps since before an exec */
            old->sa_handler = SIG_IGN;
        if (wanted)
            actions[number] = *wanted;
    }
    library_lock_release(&actions_lock);
    if (ignored >= 0 && wanted && is_handler(wanted))
        warn_of_handler(number);
    return error_of(ignored);
}

PUBLIC int sigaction(int number, const struct sigaction *wanted, struct sigaction *old)
{
    struct sigaction previous = {0};
    int error = exchange_action(number, wanted, &previous);
    if (!error && old)
        *old = previous;
    return status_of(error);
}

PUBLIC void (*signal(int number, void (*handler)(int)))(int)
{
    struct sigaction old = {0}, wanted = {.sa_handler = handler, .sa_flags = SA_RESTART};
    int error = handler == SIG_ERR ? EINVAL : exchange_action(number, &wanted, &old);
    return status_of(error) == 0 ? old.sa_handler : SIG_ERR;
}

static int send_signal(long pid, int number)
{
    return error_of(system_call(SYS_kill, pid, number));
}

static int send_to_self(int number)
{
    pid_t pid = (pid_t)system_call(SYS_getpid);
    struct sigaction action = {0};
    if (exchange_action(number, NULL, &action) != 0 || !is_handler(&action))
        return send_signal(pid, number);

    if (action.sa_flags & SA_RESETHAND)
        exchange_action(number, &(struct sigaction){.sa_handler = SIG_DFL}, &action);
    if (action.sa_flags & SA_SIGINFO)
        action.sa_sigaction(
            number, &(siginfo_t){.si_signo = number, .si_code = SI_USER, .si_pid = pid}, NULL);
    else
        action.sa_handler(number);
    return 0;
}

PUBLIC int raise(int number)
{
    return status_of(send_to_self(number));
}

PUBLIC int kill(pid_t pid, int number)
{
    bool own = pid == system_call(SYS_getpid);
    return status_of(own ? send_to_self(number) : send_signal(pid, number));
}

PUBLIC int killpg(pid_t job, int number)
{
    return status_of(job < 0 ? EINVAL : send_signal(-job, number));
}

/* A default action applies to the whole process, whichever thread is named. */
PUBLIC int pthread_kill(pthread_t handle, int number)
{
    if (handle == this_thread()->handle)
        return send_to_self(number);
    return __baton_id_of(handle) ? send_signal(system_call(SYS_getpid), number) : ESRCH;
}
