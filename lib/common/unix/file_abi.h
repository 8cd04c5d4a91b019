/* What the kernel and the C library agree on about files. */
#pragma once

#include "common/abi.h"

enum {
    PATH_LIMIT = 1024,      /* bytes in a path, with its NUL */
    FILE_NAME_LIMIT = 4096, /* names of files, folders and FIFOs at one time */
    LINK_LIMIT = 40,        /* symbolic links on the way of one path */
    FILE_LOCK_LIMIT = 4096,
    POLL_LIMIT = 1024, /* entries in one call */
};

/* A command for SYS_control: as dup3 with O_CLOEXEC. */
enum { CONTROL_DUP_CLOEXEC = 2000 };
