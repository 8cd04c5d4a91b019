/* System V semaphores. */
#include "posix/deadline.h"
#include "posix/system_v.h"

#include <stdarg.h>
#include <sys/sem.h>

PUBLIC int semget(key_t key, int count, int flags)
{
    return (int)__baton_with_errno(system_call(SYS_ipc_get, IPC_SEMAPHORES, key, count, flags));
}

PUBLIC int semop(int id, struct sembuf *operations, size_t count)
{
    return (int)__baton_with_errno(
        system_call(SYS_ipc_operate, id, operations, count, DEADLINE_NEVER));
}

PUBLIC int semtimedop(int id, struct sembuf *operations, size_t count, const struct timespec *delay)
{
    uint64_t deadline = DEADLINE_NEVER;
    if (delay && __baton_deadline_after(delay, &deadline) != 0)
        return status_of(EINVAL);
    return (int)__baton_with_errno(system_call(SYS_ipc_operate, id, operations, count, deadline));
}

static int control(int id, int command, struct semid_ds *details)
{
    struct ipc_status status = {0};
    if (command == IPC_SET && details)
        status.owner = details->sem_perm;
    int error = __baton_ipc_control(IPC_SEMAPHORES, id, command, &status, details);
    if (!error && command == IPC_STAT && details)
        *details = (struct semid_ds){status.owner, status.times[0], status.changed, status.size};
    return status_of(error);
}

/* The last argument is the program's own union, or often just an int: one register either way. */
PUBLIC int semctl(int id, int member, int command, ...)
{
    va_list rest;
    va_start(rest, command);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (command < GETPID)
        return control(id, command, argument);
    return (int)__baton_with_errno(system_call(SYS_ipc_values, id, member, command, argument));
}
