/* Processes: ending, waiting and identity. */
#include "posix/thread.h"

#include <stdlib.h>
#include <sys/syscall.h>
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
    options &= ~(WUNTRACED | WCONTINUED);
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

PUBLIC long syscall(long number, ...)
{
    return __baton_with_errno(number == SYS_gettid ? (long)this_thread_id() : -ENOSYS);
}

/* There is one user, who may do anything. */

PUBLIC uid_t getuid(void)
{
    return 0;
}

PUBLIC uid_t geteuid(void)
{
    return 0;
}

PUBLIC gid_t getgid(void)
{
    return 0;
}

PUBLIC gid_t getegid(void)
{
    return 0;
}
