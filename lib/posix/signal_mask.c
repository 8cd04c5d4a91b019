/* Blocking signals, and waiting for them. */
#include "posix/deadline.h"
#include "posix/signal.h"

#include <unistd.h>

static int change_mask(int how, const sigset_t *set, sigset_t *old)
{
    if (set)
        return error_of(system_call(SYS_signal_set_mask, how, set->__bits, old));
    return old ? error_of(system_call(SYS_signal_get_mask, old)) : 0;
}

PUBLIC int pthread_sigmask(int how, const sigset_t *set, sigset_t *old)
{
    return change_mask(how, set, old);
}

PUBLIC int sigprocmask(int how, const sigset_t *set, sigset_t *old)
{
    return status_of(change_mask(how, set, old));
}

PUBLIC int sigpending(sigset_t *set)
{
    return (int)__baton_with_errno(system_call(SYS_signal_pending, set));
}

PUBLIC int pause(void)
{
    return (int)__baton_with_errno(cancellation_point(system_call(SYS_signal_pause)));
}

PUBLIC int sigsuspend(const sigset_t *mask)
{
    return (int)__baton_with_errno(
        cancellation_point(system_call(SYS_signal_suspend, mask->__bits)));
}

static long take_signal(const sigset_t *set, siginfo_t *info, uint64_t deadline)
{
    __baton_test_cancel();
    long result = cancellation_point(system_call(SYS_signal_wait, set->__bits, info, deadline));
    if (result > 0 && info && info->si_code == SI_TKILL)
        info->si_code = SI_USER; /* which POSIX wants for raise and pthread_kill */
    return result;
}

PUBLIC int sigwait(const sigset_t *set, int *number)
{
    long result;
    while ((result = take_signal(set, NULL, DEADLINE_NEVER)) == -EINTR)
        continue;
    if (result > 0)
        *number = (int)result;
    return error_of(result);
}

PUBLIC int sigwaitinfo(const sigset_t *set, siginfo_t *info)
{
    return (int)__baton_with_errno(take_signal(set, info, DEADLINE_NEVER));
}

PUBLIC int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *delay)
{
    uint64_t deadline = DEADLINE_NEVER;
    if (delay && __baton_deadline_after(delay, &deadline) != 0)
        return status_of(EINVAL);
    long result = take_signal(set, info, deadline);
    return (int)__baton_with_errno(result == -ETIMEDOUT ? -EAGAIN : result);
}
