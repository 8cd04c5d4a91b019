/* Processes: ending, waiting and identity. */
#include "common/unix/signal_abi.h"
#include "posix/thread.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

void _Exit(int status)
{
    system_call(SYS_exit, status);
    __builtin_unreachable();
}

PUBLIC void _exit(int status)
{
    _Exit(status);
}

static pid_t wait_for(pid_t pid, int *status, int options)
{
    return (pid_t)__baton_with_errno(
        cancellation_point(system_call(SYS_wait, pid, status, options)));
}

PUBLIC pid_t wait(int *status)
{
    return wait_for(-1, status, 0);
}

PUBLIC pid_t waitpid(pid_t pid, int *status, int options)
{
    return wait_for(pid, status, options);
}

static pid_t wait_with_usage(pid_t pid, int *status, int options, struct rusage *usage)
{
    if (usage)
        *usage = (struct rusage){0};
    return wait_for(pid, status, options);
}

PUBLIC pid_t wait3(int *status, int options, struct rusage *usage)
{
    return wait_with_usage(-1, status, options, usage);
}

PUBLIC pid_t wait4(pid_t pid, int *status, int options, struct rusage *usage)
{
    return wait_with_usage(pid, status, options, usage);
}

PUBLIC int waitid(idtype_t type, id_t id, siginfo_t *info, int options)
{
    if (type > P_PGID || !(options & (WEXITED | WSTOPPED | WCONTINUED)))
        return status_of(EINVAL);
    int status = 0;
    pid_t named = type == P_ALL ? -1 : type == P_PID ? (pid_t)id : -(pid_t)id;
    pid_t child = wait_for(named, &status, options & ~WEXITED);
    if (child >= 0 && info)
        *info = child > 0 ? child_signal_info(child, status) : (siginfo_t){0};
    return child < 0 ? -1 : 0;
}

PUBLIC int setpgid(pid_t pid, pid_t group)
{
    return (int)__baton_with_errno(system_call(SYS_group_set, pid, group));
}

PUBLIC int setpgrp(void)
{
    return (int)__baton_with_errno(system_call(SYS_group_set, 0, 0));
}

PUBLIC pid_t getpgid(pid_t pid)
{
    return (pid_t)__baton_with_errno(system_call(SYS_group_get, pid));
}

PUBLIC pid_t getsid(pid_t) __attribute__((alias("getpgid")));

PUBLIC pid_t getpgrp(void)
{
    return (pid_t)system_call(SYS_group_get, 0);
}

PUBLIC pid_t setsid(void)
{
    long pid = system_call(SYS_getpid);
    if (system_call(SYS_group_get, 0) == pid)
        return status_of(EPERM);
    system_call(SYS_group_set, 0, 0);
    return (pid_t)pid;
}

PUBLIC pid_t getpid(void)
{
    return (pid_t)system_call(SYS_getpid);
}

PUBLIC pid_t getppid(void)
{
    return (pid_t)system_call(SYS_getppid);
}

PUBLIC pid_t gettid(void)
{
    return (pid_t)this_thread_id();
}
