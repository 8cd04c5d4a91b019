/* Keeps the signals that wait to be taken. Ordinary ones merge, and real-time ones queue. */
#include "base/use.h"
#include "mem/heap.h"
#include "unix/signals/state.h"

struct detail {
    struct list_link link;
    siginfo_t info;
};

bool pending_add(struct process *process, struct pending *pending, const siginfo_t *info)
{
    bool queues = info->si_signo > SIGSYS;
    if (!queues && (pending->set & SIGNAL_BIT(info->si_signo)))
        return true;
    struct detail *detail =
        process->signals->queued < QUEUED_SIGNAL_LIMIT ? heap_allocate(sizeof *detail) : NULL;
    if (detail != NULL) {
        detail->info = *info;
        list_append(&pending->details, &detail->link);
        process->signals->queued++;
    } else if (queues && info->si_code == SI_QUEUE) {
        return false; /* any other sender cannot be refused, so its signal comes without details */
    }
    pending->set |= SIGNAL_BIT(info->si_signo);
    return true;
}

static void forget(struct process *process, struct pending *pending, struct detail *detail)
{
    list_remove(&pending->details, &detail->link);
    process->signals->queued--;
    heap_free(detail);
}

void pending_discard(struct process *process, struct pending *pending, signal_set signals)
{
    list_for_each (detail, &pending->details, struct detail, link) {
        if (signals & SIGNAL_BIT(detail->info.si_signo))
            forget(process, pending, detail);
    }
    pending->set &= ~signals;
}

void pending_discard_everywhere(struct process *process, signal_set signals)
{
    pending_discard(process, &process->signals->pending, signals);
    process_for_each_thread (thread, process)
        pending_discard(process, &thread->user->signals->pending, signals);
}

static bool take_from(struct process *process, struct pending *pending, signal_set signals,
                      siginfo_t *info)
{
    if ((pending->set & signals) == 0)
        return false;
    int signal = __builtin_ctzl(pending->set & signals) + 1;
    *info = (siginfo_t){.si_signo = signal, .si_code = SI_USER};
    bool found = false;
    list_for_each (detail, &pending->details, struct detail, link) {
        if (detail->info.si_signo != signal)
            continue;
        if (found)
            return true; /* another is queued, so it stays pending */
        found = true;
        *info = detail->info;
        forget(process, pending, detail);
    }
    pending->set &= ~SIGNAL_BIT(signal);
    return true;
}

bool pending_take(signal_set signals, siginfo_t *info)
{
    struct process *process = process_current();
    if (!take_from(process, &thread_current()->user->signals->pending, signals, info) &&
        !take_from(process, &process->signals->pending, signals, info))
        return false;
    use_acquire(signal_key(process, info->si_signo));
    alarms_resume(process, info->si_signo);
    return true;
}
