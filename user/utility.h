/* What the small utilities share. */
#pragma once

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline _Noreturn void usage(const char *synopsis)
{
    fprintf(stderr, "usage: %s\n", synopsis);
    exit(2);
}

/* Exits with a message if `error`, an error number, is not 0. */
static inline void check(int error, const char *what)
{
    if (error) {
        fprintf(stderr, "%s: %s\n", what, strerror(error));
        exit(1);
    }
}

/* Sets `rows` and `count` to the whole of one of the lists in <baton/system.h>. */
#define FETCH_LIST(list, rows, count)                                                              \
    do {                                                                                           \
        int capacity = 16;                                                                         \
        do {                                                                                       \
            capacity *= 2;                                                                         \
            free(rows);                                                                            \
            (rows) = malloc(capacity * sizeof *(rows));                                            \
            check((rows) ? list(rows, capacity, &(count)) : ENOMEM, "cannot get the list");        \
        } while ((count) == capacity); /* there may be more */                                     \
    } while (0)
