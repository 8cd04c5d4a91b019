/* The whole of a utility that does one thing to each path that it is given. */
#pragma once

#include "utility.h"

/* `act` returns a negative number, with errno, if it fails. */
static inline int for_each_path(char **argv, const char *synopsis, int (*act)(const char *path))
{
    if (argv[0] == NULL || argv[1] == NULL || argv[1][0] == '-')
        usage(synopsis);
    int status = 0;
    for (char **path = argv + 1; *path != NULL; path++) {
        if (act(*path) < 0) {
            fprintf(stderr, "%s: %s: %s\n", argv[0], *path, strerror(errno));
            status = 1;
        }
    }
    return status;
}
