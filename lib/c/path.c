/* basename and dirname. */
#include <libgen.h>
#include <string.h>

#include "c/public.h"

/* Drops the slashes that end a path, and returns the last one that remains, or NULL. */
static char *last_slash(char *path)
{
    for (size_t length = strlen(path); length > 1 && path[length - 1] == '/'; length--)
        path[length - 1] = '\0';
    return strrchr(path, '/');
}

PUBLIC char *basename(char *path)
{
    if (path == NULL || *path == '\0')
        return ".";
    char *slash = last_slash(path);
    return slash != NULL && slash[1] != '\0' ? slash + 1 : path;
}

PUBLIC char *dirname(char *path)
{
    char *slash = path != NULL ? last_slash(path) : NULL;
    if (slash == NULL)
        return ".";
    slash[1] = '\0';
    last_slash(path);
    return path;
}
