/* Sets up each part. */
#include "unix/unix.h"
#include "proc/file.h"

void unix_init(void)
{
    file_init();
}
