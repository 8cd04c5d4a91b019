/* Ends processes, and passes the kernel's own signals on. */
#include "proc/signal.h"
#include <errno.h>

const struct signal_hooks *signal_hooks;

bool process_begin_ending(struct process *process, int status)
{
    if (process->state != PROCESS_ALIVE)
        return false;
    process->state = PROCESS_ENDING;
    process->status = status;
    process_for_each_thread (thread, process)
        thread_stop(thread, WAIT_KILLABLE);
    return true;
}

bool process_end(struct process *process, int status)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    bool first = process_begin_ending(process, status);
    mutex_release(&process_lock);
    return first;
}

static long send_signal(int pid, int signal, bool is_fatal)
{
    long result = -ESRCH;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        if (!process_is_named_by(process, pid))
            continue;
        result = 0;
        if (signal == 0 || process->state != PROCESS_ALIVE)
            continue;
        if (is_fatal || signal_hooks == NULL)
            process_begin_ending(process, KILLED_BY(signal));
        else
            signal_hooks->send(process, signal);
    }
    mutex_release(&process_lock);
    return result;
}

long process_kill(int pid, int signal)
{
    return send_signal(pid, signal, true);
}

long process_signal(int pid, int signal)
{
    return send_signal(pid, signal, false);
}

void process_interrupt_job(int id)
{
    bool is_expected = false, is_stubborn = false;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        if (!process_is_named_by(process, -id) || process->state != PROCESS_ALIVE)
            continue;
        is_expected |= signal_hooks != NULL && signal_hooks->expects(process, SIGINT);
        is_stubborn |= ++process->interruptions >= INTERRUPTION_LIMIT;
    }
    mutex_release(&process_lock);
    send_signal(-id, SIGINT, !is_expected || is_stubborn);
}

void process_quit_job(int id)
{
    process_kill(-id, SIGQUIT);
}
