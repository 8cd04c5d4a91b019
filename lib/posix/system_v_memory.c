/* System V shared memory. */
#include "posix/system_v.h"

#include <sys/shm.h>

PUBLIC int shmget(key_t key, size_t size, int flags)
{
    return (int)__baton_with_errno(system_call(SYS_ipc_get, IPC_SEGMENT, key, size, flags));
}

PUBLIC void *shmat(int id, const void *address, int flags)
{
    return (void *)__baton_with_errno(system_call(SYS_ipc_attach, id, address, flags));
}

PUBLIC int shmdt(const void *address)
{
    return (int)__baton_with_errno(system_call(SYS_ipc_detach, address));
}

PUBLIC int shmctl(int id, int command, struct shmid_ds *details)
{
    struct ipc_status status = {0};
    if (command == SHM_LOCK || command == SHM_UNLOCK)
        return status_of(__baton_ipc_control(IPC_SEGMENT, id, IPC_STAT, &status, true));
    if (command == IPC_SET && details)
        status.owner = details->shm_perm;
    int error = __baton_ipc_control(IPC_SEGMENT, id, command, &status, details);
    if (!error && command == IPC_STAT && details)
        *details =
            (struct shmid_ds){status.owner,   status.size,    status.times[0], status.times[1],
                              status.changed, status.creator, status.pids[0],  status.count};
    return status_of(error);
}
