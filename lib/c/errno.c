/* Each thread's error number. */
#include <errno.h>

_Thread_local int errno;
