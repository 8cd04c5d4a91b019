/* What only programs from other systems need: files, named shared memory, signal handlers, and
 * System V and POSIX IPC.
 *
 * Nothing in the kernel's core depends on this folder. Its parts reach the core as extensions
 * (proc/extension.h), as kinds of open file (proc/file.h) and as system calls.
 */
#include "base/hooks.h"
#include "unix/files/files.h"
#include "unix/ipc/ipc.h"
#include "unix/memory/shared_memory.h"
#include "unix/signals/signals.h"

void unix_init(void)
{
    shared_memory_init();
    files_init();
    signals_init();
    ipc_init();
}
