/* System calls that say what a signal does, block it, or wait for it. */
#include "base/use.h"
#include "proc/calls.h"
#include "unix/signals/state.h"

static void name_signal(const char *phrase, int signal)
{
    char name[SIGNAL_NAME_SIZE];
    if (!event_has_listeners())
        return;
    signal_name(signal, name);
    use_as(phrase, signal_key(process_current(), signal), name);
}

/* A set is called after its signal, if it has just one. */
static void name_signals(const char *phrase, signal_set signals)
{
    if (signals != 0 && (signals & (signals - 1)) == 0)
        name_signal(phrase, __builtin_ctzl(signals) + 1);
    else
        use_as(phrase, 0, signals != 0 ? "several signals" : "no signal");
}

static bool may_change(int signal)
{
    return signal_is_valid(signal) && !(SIGNAL_BIT(signal) & UNBLOCKABLE);
}

/* With `wanted` NULL, it only looks. */
static struct sigaction exchange_action(int signal, const struct sigaction *wanted)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    struct sigaction before = *action_of(process_current(), signal);
    if (wanted != NULL)
        signal_set_action(process_current(), signal, wanted);
    mutex_release(&process_lock);
    return before;
}

long sys_signal_get_action(int signal, user_address action)
{
    if (!signal_is_valid(signal))
        return -EINVAL;
    struct sigaction found = exchange_action(signal, NULL);
    return give_to_user(action, &found, sizeof found);
}

long sys_signal_set_action(int signal, user_address action, user_address old, user_address entry)
{
    struct sigaction wanted;
    if (!may_change(signal) || entry >= USER_TOP)
        return -EINVAL;
    if (!copy_from_user(&wanted, action, sizeof wanted))
        return -EFAULT;
    name_signal(wanted.sa_handler == SIG_IGN   ? "ignores %s"
                : wanted.sa_handler == SIG_DFL ? "gives %s its default action"
                                               : "sets a handler for %s",
                signal);
    atomic_store(&process_current()->signals->entry, entry);
    struct sigaction before = exchange_action(signal, &wanted);
    return old != 0 ? give_to_user(old, &before, sizeof before) : 0;
}

long sys_signal_ignore(int signal, int ignore)
{
    struct sigaction wanted = {.sa_handler = ignore ? SIG_IGN : SIG_DFL};
    if (ignore >= 0 ? !may_change(signal) : !signal_is_valid(signal))
        return -EINVAL;
    return exchange_action(signal, ignore >= 0 ? &wanted : NULL).sa_handler == SIG_IGN;
}

/* Needs process_lock. */
static void block_only(signal_set signals)
{
    thread_current()->user->signals->blocked = signals & ~UNBLOCKABLE;
    signals_route(process_current());
}

long sys_signal_set_mask(int how, uint64_t signals, user_address old)
{
    static const char *const phrases[] = {[SIG_BLOCK] = "blocks %s",
                                          [SIG_UNBLOCK] = "unblocks %s",
                                          [SIG_SETMASK] = "sets its mask to %s"};
    if (how < SIG_BLOCK || how > SIG_SETMASK)
        return -EINVAL;
    name_signals(phrases[how], signals);
    signal_set before = thread_current()->user->signals->blocked;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    block_only(how == SIG_BLOCK     ? before | signals
               : how == SIG_UNBLOCK ? before & ~signals
                                    : signals);
    mutex_release(&process_lock);
    return old != 0 ? give_to_user(old, &before, sizeof before) : 0;
}

long sys_signal_get_mask(user_address mask)
{
    return give_to_user(mask, &thread_current()->user->signals->blocked, sizeof(signal_set));
}

long sys_signal_pending(user_address signals)
{
    const struct thread_signals *own = thread_current()->user->signals;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    signal_set pending =
        (own->pending.set | process_current()->signals->pending.set) & own->blocked;
    mutex_release(&process_lock);
    for (signal_set left = pending; left != 0; left &= left - 1)
        use_acquire(signal_key(process_current(), __builtin_ctzl(left) + 1));
    return give_to_user(signals, &pending, sizeof pending);
}

/* Needs process_lock. A signal that is pending has raised the flag already, and so is not missed.
 */
static long sleep_until_signal(struct wait_limit limit)
{
    struct thread_signals *own = thread_current()->user->signals;
    struct process *process = process_current();
    limit.flags |= WAIT_INTERRUPTIBLE;
    if (may_come_from_outside(own->awaited | (signals_caught(process) & ~own->blocked)))
        limit.flags |= WAIT_OUTSIDE;
    own->pauses = true;
    long result =
        wait_error(condvar_wait(&process->signals->never_signalled, &process_lock, limit));
    own->pauses = false;
    return result;
}

long sys_signal_suspend(uint64_t signals)
{
    struct thread_signals *own = thread_current()->user->signals;
    struct wait_limit limit;
    if (!cancellation_point(DEADLINE_NEVER, &limit))
        return -ECANCELED;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    own->blocked_before = own->blocked;
    block_only(signals);
    long result = sleep_until_signal(limit);
    own->suspended = result == -EINTR;
    if (!own->suspended)
        block_only(own->blocked_before);
    mutex_release(&process_lock);
    return result;
}

long sys_signal_pause(void)
{
    return sys_signal_suspend(thread_current()->user->signals->blocked);
}

long sys_signal_wait(uint64_t signals, user_address info, uint64_t deadline)
{
    struct thread_signals *own = thread_current()->user->signals;
    struct wait_limit limit;
    siginfo_t taken = {0};
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    if (info != 0 && !copy_to_user(info, &taken, sizeof taken))
        return -EFAULT; /* now, so that a bad address loses no signal */
    name_signals("waits for %s", signals);

    mutex_acquire(&process_lock, WAIT_FOREVER);
    own->awaited = signals & ~UNBLOCKABLE;
    long result = pending_take(own->awaited, &taken) ? 0 : sleep_until_signal(limit);
    if (result == -EINTR && pending_take(own->awaited, &taken))
        result = 0;
    own->awaited = 0;
    signals_route(process_current());
    mutex_release(&process_lock);
    if (result == 0 && info != 0)
        result = give_to_user(info, &taken, sizeof taken);
    return result < 0 ? result : taken.si_signo;
}
