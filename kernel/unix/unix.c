/* Sets up each part. */
#include "unix/unix.h"
#include "proc/file.h"
#include "unix/files/files.h"

void unix_init(void)
{
    file_init();
    files_init();
}
