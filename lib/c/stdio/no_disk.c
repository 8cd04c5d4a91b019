/* The calls that need a disk. Each fails as it would on an empty, read-only one, or on a pipe. */
#include <errno.h>

#include "c/stdio/stream.h"

static int refuse(int error)
{
    errno = error;
    return -1;
}

PUBLIC FILE *tmpfile(void)
{
    refuse(EROFS);
    return NULL;
}

PUBLIC int remove(const char *path)
{
    (void)path;
    return refuse(ENOENT);
}

PUBLIC int rename(const char *from, const char *to)
{
    (void)from, (void)to;
    return refuse(ENOENT);
}

PUBLIC int fseek(FILE *stream, long offset, int origin)
{
    (void)stream, (void)offset, (void)origin;
    return refuse(ESPIPE);
}

PUBLIC long ftell(FILE *stream)
{
    (void)stream;
    return refuse(ESPIPE);
}

PUBLIC int fgetpos(FILE *restrict stream, fpos_t *restrict position)
{
    (void)stream, (void)position;
    return refuse(ESPIPE);
}

PUBLIC int fsetpos(FILE *stream, const fpos_t *position)
{
    (void)stream, (void)position;
    return refuse(ESPIPE);
}

PUBLIC void rewind(FILE *stream)
{
    clearerr(stream);
    refuse(ESPIPE);
}
