/* System V's older ways to handle and block one signal. */
#define _XOPEN_SOURCE 700

#include "posix/signal.h"

static int change_one(int how, int number, sigset_t *old)
{
    if (number < 1 || number >= NSIG)
        return EINVAL;
    return error_of(system_call(SYS_signal_set_mask, how, 1UL << (number - 1), old));
}

PUBLIC int sighold(int number)
{
    return status_of(change_one(SIG_BLOCK, number, NULL));
}

PUBLIC int sigrelse(int number)
{
    return status_of(change_one(SIG_UNBLOCK, number, NULL));
}

PUBLIC int sigignore(int number)
{
    return status_of(
        __baton_signal_action(number, &(struct sigaction){.sa_handler = SIG_IGN}, NULL));
}

PUBLIC int sigpause(int number)
{
    sigset_t mask = {0};
    system_call(SYS_signal_get_mask, &mask);
    return sigdelset(&mask, number) == 0 ? sigsuspend(&mask) : -1;
}

PUBLIC void (*sigset(int number, void (*handler)(int)))(int)
{
    struct sigaction old = {0}, wanted = {.sa_handler = handler};
    sigset_t mask = {0};
    bool holds = handler == SIG_HOLD;
    int error = __baton_signal_action(number, holds ? NULL : &wanted, &old);
    if (status_of(error ? error : change_one(holds ? SIG_BLOCK : SIG_UNBLOCK, number, &mask)) != 0)
        return SIG_ERR;
    return sigismember(&mask, number) ? SIG_HOLD : old.sa_handler;
}
