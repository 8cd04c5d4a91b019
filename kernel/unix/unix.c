/* Sets up each part. */
#include "unix/unix.h"
#include "unix/files/files.h"
#include "unix/ipc/ipc.h"
#include "unix/signals/signals.h"

void unix_init(void)
{
    files_init();
    signals_init();
    ipc_init();
}
