/* Ends processes. A signal is either ignored or fatal: the kernel runs no handlers. */
#include "proc/process.h"
#include <errno.h>

static bool begin_ending(struct process *process, int status)
{
    if (process->state != PROCESS_ALIVE)
        return false;
    process->state = PROCESS_ENDING;
    process->status = status;
    list_for_each (thread, &process->threads, struct thread, process_link)
        thread_stop(thread, WAIT_KILLABLE);
    return true;
}

bool process_end(struct process *process, int status)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    bool first = begin_ending(process, status);
    mutex_release(&process_lock);
    return first;
}

static uint64_t bit_of(int signal)
{
    return 1UL << (signal - 1);
}

bool process_ignores(const struct process *process, int signal)
{
    return (process->ignored & bit_of(signal)) != 0;
}

static long send_signal(int pid, int signal, bool may_be_ignored)
{
    long result = -ESRCH;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        if (!process_is_named_by(process, pid))
            continue;
        result = 0;
        if (signal != 0 && !(may_be_ignored && process_ignores(process, signal)))
            begin_ending(process, KILLED_BY(signal));
    }
    mutex_release(&process_lock);
    return result;
}

long process_kill(int pid, int signal)
{
    return send_signal(pid, signal, false);
}

long process_signal(int pid, int signal)
{
    return send_signal(pid, signal, true);
}

bool process_ignore(int signal, int ignore)
{
    struct process *process = process_current();
    mutex_acquire(&process_lock, WAIT_FOREVER);
    bool was_ignored = process_ignores(process, signal);
    if (ignore >= 0 && was_ignored != (ignore > 0))
        process->ignored ^= bit_of(signal);
    mutex_release(&process_lock);
    return was_ignored;
}
