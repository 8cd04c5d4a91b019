/* There are no files: each call fails as it would on an empty, read-only disk.
 * The linker sends a program's calls of NAME to __wrap_NAME, and __real_NAME is today's. */
#include "posix/internal.h"

#include <stdio.h>
#include <string.h>

FILE *__real_fopen(const char *path, const char *mode);
FILE *__real_freopen(const char *path, const char *mode, FILE *stream);

/* Sets errno if so. */
static bool is_refused(const char *path, const char *mode)
{
    static const char *const devices[] = {"/dev/null", "/dev/stdin", "/dev/stdout", "/dev/stderr"};
    if (path == NULL)
        return false;
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++) {
        if (strcmp(path, devices[i]) == 0)
            return false;
    }
    status_of(*mode == 'r' ? ENOENT : *mode == 'w' || *mode == 'a' ? EROFS : EINVAL);
    return true;
}

PUBLIC FILE *__wrap_fopen(const char *path, const char *mode)
{
    return is_refused(path, mode) ? NULL : __real_fopen(path, mode);
}

PUBLIC FILE *__wrap_freopen(const char *path, const char *mode, FILE *stream)
{
    return is_refused(path, mode) ? NULL : __real_freopen(path, mode, stream);
}

PUBLIC FILE *tmpfile(void)
{
    status_of(EROFS);
    return NULL;
}

PUBLIC int remove(const char *path)
{
    (void)path;
    return status_of(ENOENT);
}

PUBLIC int rename(const char *from, const char *to)
{
    (void)from, (void)to;
    return status_of(ENOENT);
}
