/* Gives each process and thread its signal state, and takes it away again. */
#include "base/use.h"
#include "mem/heap.h"
#include "proc/extension.h"
#include "unix/signals/state.h"
#include <string.h>

/* A child has its parent's actions, and neither its pending signals nor its alarms. */
static bool process_begins(struct process *process, struct process *parent)
{
    struct process_signals *signals = process->signals = heap_allocate(sizeof *signals);
    if (signals == NULL)
        return false;
    if (parent != NULL) {
        memcpy(signals->actions, parent->signals->actions, sizeof signals->actions);
        signals->entry = parent->signals->entry;
    }
    condvar_init(&signals->continued, "SIGCONT, since it is stopped");
    condvar_init(&signals->never_signalled, "a signal");
    signals->key = use_new_key(NSIG);
    return true;
}

static void process_execs(struct process *process)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    alarms_delete_from(process, INTERVAL_TIMERS);
    for (int signal = 1; signal < NSIG; signal++) {
        struct sigaction *action = action_of(process, signal);
        *action =
            (struct sigaction){.sa_handler = action->sa_handler == SIG_IGN ? SIG_IGN : SIG_DFL};
    }
    thread_current()->user->signals->stack = (stack_t){0};
    mutex_release(&process_lock);
}

static void process_ends(struct process *process)
{
    if (process->signals == NULL)
        return;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    alarms_delete_from(process, 0);
    pending_discard(process, &process->signals->pending, ~(signal_set)0);
    heap_free(process->signals);
    process->signals = NULL;
    mutex_release(&process_lock);
}

static bool thread_begins(struct thread *thread)
{
    const struct user_thread *creator = thread_current()->user;
    const struct thread_signals *inherited = creator != NULL ? creator->signals : NULL;
    if ((thread->user->signals = heap_allocate(sizeof *thread->user->signals)) == NULL)
        return false;
    if (inherited == NULL)
        return true;
    thread->user->signals->blocked = inherited->blocked;
    if (thread->context.thread_block == thread_current()->context.thread_block) /* a fork */
        thread->user->signals->stack = inherited->stack;
    /* Its process may be stopping. If not, this costs it one look. */
    if (thread_current()->stops & WAIT_INTERRUPTIBLE)
        thread->stops |= WAIT_INTERRUPTIBLE;
    return true;
}

static void thread_ends(struct thread *thread)
{
    pending_discard(thread->user->process, &thread->user->signals->pending, ~(signal_set)0);
    heap_free(thread->user->signals);
    thread->user->signals = NULL;
    if (thread->user->process->signals->pending.set != 0)
        signals_route(thread->user->process); /* it may have been chosen to take one */
}

/* One that the caller brings on itself, as by writing to a closed pipe, is for that thread. */
static void send_from_kernel(struct process *process, int signal)
{
    struct thread *thread = process == process_current() ? thread_current() : NULL;
    signal_send(process, thread, &(siginfo_t){.si_signo = signal, .si_code = SI_KERNEL});
}

static bool expects(const struct process *process, int signal)
{
    signal_set ready = signals_caught(process);
    process_for_each_thread (thread, process)
        ready |= thread->user->signals->blocked;
    return (ready & SIGNAL_BIT(signal)) != 0;
}

static bool child_ended(struct process *child)
{
    if (child->parent->state != PROCESS_ALIVE)
        return true;
    const struct sigaction *action = action_of(child->parent, SIGCHLD);
    signal_tell_parent(child, child->status);
    return action->sa_handler != SIG_IGN && !(action->sa_flags & SA_NOCLDWAIT);
}

void signals_init(void)
{
    static struct extension extension = {.process_begins = process_begins,
                                         .process_execs = process_execs,
                                         .process_ends = process_ends,
                                         .thread_begins = thread_begins,
                                         .thread_ends = thread_ends};
    static const struct signal_hooks hooks = {send_from_kernel,   expects,
                                              child_ended,        signal_deliver,
                                              signal_catch_fault, alarms_ring_due};
    extension_register(&extension);
    signal_hooks = &hooks;
    alarms_init();
}

uintptr_t signal_key(const struct process *process, int signal)
{
    return process->signals->key + signal;
}

bool signals_await_user(const struct thread *thread)
{
    const signal_set farewells = SIGNAL_BIT(SIGINT) | SIGNAL_BIT(SIGQUIT) | SIGNAL_BIT(SIGTSTP) |
                                 SIGNAL_BIT(SIGTERM) | SIGNAL_BIT(SIGHUP);
    const struct thread_signals *own = thread->user->signals;
    signal_set wanted = own->awaited | (signals_caught(thread->user->process) & ~own->blocked);
    return own->pauses && (wanted & SIGNAL_BIT(SIGINT)) && !(wanted & ~farewells);
}
