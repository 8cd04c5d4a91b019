/* System calls that send signals, and that say which processes form a group. */
#include "base/use.h"
#include "proc/calls.h"
#include "unix/signals/state.h"
#include <stdio.h>

static void name_sending(const struct process *process, int signal, const char *target, int id)
{
    char name[SIGNAL_NAME_SIZE], text[USE_NAME_SIZE];
    if (!event_has_listeners() || process->state != PROCESS_ALIVE)
        return;
    signal_name(signal, name);
    snprintf(text, sizeof text, "%s to %s %d", name, target, id);
    use_as("sends %s", signal_key(process, signal), text);
}

static bool is_target(const struct process *process, int pid)
{
    const struct process *own = process_current();
    if (pid == -1)
        return process != own && process->job_id == own->job_id;
    return process_is_addressed_by(process, pid != 0 ? pid : -own->group);
}

static long send_to_processes(int pid, siginfo_t info)
{
    if (info.si_signo != 0 && !signal_is_valid(info.si_signo))
        return -EINVAL;
    info.si_pid = thread_current()->pid;
    long result = -ESRCH;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        if (!is_target(process, pid))
            continue;
        name_sending(process, info.si_signo, "process", process->pid);
        result = info.si_signo != 0 ? signal_send(process, NULL, &info) : 0;
    }
    mutex_release(&process_lock);
    return result;
}

long sys_kill(int pid, int signal)
{
    return send_to_processes(pid, (siginfo_t){.si_signo = signal, .si_code = SI_USER});
}

long sys_signal_queue(int pid, int signal, uint64_t value)
{
    siginfo_t info = {.si_signo = signal, .si_code = SI_QUEUE, .si_value.sival_ptr = (void *)value};
    return pid > 0 ? send_to_processes(pid, info) : -ESRCH;
}

long sys_signal_thread(int id, int signal)
{
    struct process *process = process_current();
    if (signal != 0 && !signal_is_valid(signal))
        return -EINVAL;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    struct thread *thread = process_thread(process, id);
    if (thread != NULL && signal != 0) {
        name_sending(process, signal, "thread", id);
        signal_send(process, thread,
                    &(siginfo_t){.si_signo = signal, .si_code = SI_TKILL, .si_pid = process->pid});
    }
    mutex_release(&process_lock);
    return thread != NULL ? 0 : -ESRCH;
}

/* A process of the caller's job, or NULL. */
static struct process *find_fellow(int pid)
{
    list_for_each (process, &all_processes, struct process, link) {
        if (process->pid == (pid != 0 ? pid : thread_current()->pid))
            return process->job_id == process_current()->job_id ? process : NULL;
    }
    return NULL;
}

static bool group_exists(int group)
{
    list_for_each (process, &all_processes, struct process, link) {
        if (process->group == group && process->job_id == process_current()->job_id)
            return true;
    }
    return false;
}

long sys_group_set(int pid, int group)
{
    long result = group < 0 ? -EINVAL : 0;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    struct process *process = find_fellow(pid);
    if (result == 0 && process == NULL)
        result = -ESRCH;
    else if (result == 0 && group != 0 && group != process->pid && !group_exists(group))
        result = -EPERM;
    if (result == 0)
        process->group = group != 0 ? group : process->pid;
    mutex_release(&process_lock);
    return result;
}

long sys_group_get(int pid)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    const struct process *process = find_fellow(pid);
    long result = process != NULL ? process->group : -ESRCH;
    mutex_release(&process_lock);
    return result;
}
