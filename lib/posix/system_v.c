/* Keys, and the commands that every System V object takes. */
#include "posix/system_v.h"

PUBLIC key_t ftok(const char *path, int project)
{
    unsigned hash = 0;
    while (*path)
        hash = hash * 31 + (unsigned char)*path++;
    return (key_t)((hash * 256 + (unsigned char)project) & ((1 << 30) - 1));
}

int __baton_ipc_control(enum ipc_kind kind, int id, int command, struct ipc_status *status,
                        bool has_buffer)
{
    if (command == IPC_RMID)
        return error_of(system_call(SYS_ipc_remove, kind, id));
    if (command != IPC_STAT && command != IPC_SET)
        return EINVAL;
    return error_of(system_call(command == IPC_STAT ? SYS_ipc_status : SYS_ipc_change, kind, id,
                                has_buffer ? status : NULL));
}
