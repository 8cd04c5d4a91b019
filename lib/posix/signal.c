/* Sending signals, and choosing what they do. */
#include "posix/signal.h"
#include "common/unix/signal_abi.h"
#include "posix/thread.h"
#include "posix/watch.h"

#include <stdio.h>
#include <string.h>

/* Where the kernel sends a thread that has a signal to handle. The thread may be waiting inside the
 * library with a lock held. The handler starts with none, and it may never return. */
static void enter_handler(struct handler_call *call)
{
    struct thread *self = this_thread();
    struct library_lock *outer_lock = self->outer_lock;
    bool cancel_drops_lock = self->cancel_drops_lock;
    int locks_held = self->locks_held, library_locks = self->block.library_locks;
    self->cancel_drops_lock = false;
    self->locks_held = self->block.library_locks = 0;
    int resting = __atomic_exchange_n(&self->block.resting, false, __ATOMIC_SEQ_CST);

    call->handler(call->info.si_signo, &call->info, &call->context);

    self->outer_lock = outer_lock;
    self->cancel_drops_lock = cancel_drops_lock;
    self->locks_held = locks_held;
    self->block.resting = resting;
    self->block.library_locks = library_locks;
    system_call(SYS_signal_return, call);
    system_call(SYS_fail, "a signal handler has overwritten the stack above it", false);
}

int __baton_signal_action(int number, const struct sigaction *wanted, struct sigaction *old)
{
    struct sigaction unused;
    if (wanted)
        return error_of(system_call(SYS_signal_set_action, number, wanted, old, enter_handler));
    return error_of(system_call(SYS_signal_get_action, number, old ? old : &unused));
}

PUBLIC int sigaction(int number, const struct sigaction *wanted, struct sigaction *old)
{
    return status_of(__baton_signal_action(number, wanted, old));
}

PUBLIC void (*signal(int number, void (*handler)(int)))(int)
{
    struct sigaction old = {0}, wanted = {.sa_handler = handler, .sa_flags = SA_RESTART};
    int error = handler == SIG_ERR ? EINVAL : __baton_signal_action(number, &wanted, &old);
    return status_of(error) == 0 ? old.sa_handler : SIG_ERR;
}

PUBLIC int siginterrupt(int number, int interrupts)
{
    struct sigaction action = {0};
    int error = __baton_signal_action(number, NULL, &action);
    action.sa_flags = interrupts ? action.sa_flags & ~SA_RESTART : action.sa_flags | SA_RESTART;
    return status_of(error ? error : __baton_signal_action(number, &action, NULL));
}

PUBLIC int sigaltstack(const stack_t *stack, stack_t *old)
{
    watch_note(NOTE_OWN_STACKS, NULL, 0, 0);
    return (int)__baton_with_errno(system_call(SYS_signal_stack, stack, old));
}

PUBLIC int raise(int number)
{
    return (int)__baton_with_errno(system_call(SYS_signal_thread, this_thread_id(), number));
}

PUBLIC int kill(pid_t pid, int number)
{
    return (int)__baton_with_errno(system_call(SYS_kill, pid, number));
}

PUBLIC int killpg(pid_t group, int number)
{
    return (int)__baton_with_errno(group < 0 ? -EINVAL : system_call(SYS_kill, -group, number));
}

PUBLIC int sigqueue(pid_t pid, int number, union sigval value)
{
    return (int)__baton_with_errno(system_call(SYS_signal_queue, pid, number, value.sival_ptr));
}

/* A thread that has finished can be named until it is joined, though the kernel has forgotten it.
 */
PUBLIC int pthread_kill(pthread_t handle, int number)
{
    int id = __baton_id_of(handle);
    int error = id ? error_of(system_call(SYS_signal_thread, id, number)) : ESRCH;
    return id && error == ESRCH ? 0 : error;
}

PUBLIC void psignal(int number, const char *prefix)
{
    bool has_prefix = prefix && *prefix;
    fprintf(stderr, "%s%s%s\n", has_prefix ? prefix : "", has_prefix ? ": " : "",
            strsignal(number));
}
