/* Keys, and the commands that every System V object takes. */
#include "posix/system_v.h"

#include <fcntl.h>
#include <string.h>

/* Programs often name their own source, which is not here. */
static unsigned hash_of(const char *path)
{
    unsigned hash = 0;
    while (strncmp(path, "./", 2) == 0)
        path += 2;
    while (*path)
        hash = hash * 31 + (unsigned char)*path++;
    return hash;
}

PUBLIC key_t ftok(const char *path, int project)
{
    struct stat status = {0};
    /* A proof has no files. It refuses any call that could tell, and lets this one fail. */
    bool exists =
        system_call(SYS_status, AT_FDCWD, path, __baton_program.proving ? NULL : &status) == 0;
    unsigned file = exists ? (unsigned)status.st_ino : hash_of(path);
    return (key_t)((file * 256 + (unsigned char)project) & INT32_MAX);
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
