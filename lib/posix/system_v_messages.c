/* System V message queues. */
#include "posix/system_v.h"

#include <sys/msg.h>

PUBLIC int msgget(key_t key, int flags)
{
    return (int)__baton_with_errno(system_call(SYS_ipc_get, IPC_MESSAGES, key, 0, flags));
}

PUBLIC int msgsnd(int id, const void *message, size_t size, int flags)
{
    __baton_test_cancel();
    return (int)__baton_with_errno(
        cancellation_point(system_call(SYS_ipc_send, id, message, size, flags)));
}

PUBLIC ssize_t msgrcv(int id, void *message, size_t size, long type, int flags)
{
    __baton_test_cancel();
    return __baton_with_errno(
        cancellation_point(system_call(SYS_ipc_receive, id, message, size, type, flags)));
}

PUBLIC int msgctl(int id, int command, struct msqid_ds *details)
{
    struct ipc_status status = {0};
    if (command == IPC_SET && details)
        status = (struct ipc_status){.owner = details->msg_perm, .capacity = details->msg_qbytes};
    int error = __baton_ipc_control(IPC_MESSAGES, id, command, &status, details);
    if (!error && command == IPC_STAT && details)
        *details = (struct msqid_ds){status.owner,    status.times[0], status.times[1],
                                     status.changed,  status.bytes,    status.count,
                                     status.capacity, status.pids[0],  status.pids[1]};
    return status_of(error);
}
