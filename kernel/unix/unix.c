/* Sets up each part. */
#include "unix/unix.h"

void unix_init(void)
{
}
