/* What the benchmarks share. Each prints rows of "NAME NANOSECONDS", and takes an optional
 * argument: the prefix of the rows to measure. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static const char *wanted_prefix = "";

static inline void choose_rows(int argc, char **argv)
{
    if (argc > 1)
        wanted_prefix = argv[1];
}

static inline bool is_wanted(const char *row)
{
    return strncmp(row, wanted_prefix, strlen(wanted_prefix)) == 0;
}

/* In nanoseconds. */
static inline double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

static inline void print_row(const char *row, double nanoseconds)
{
    printf("%s %.0f\n", row, nanoseconds);
    fflush(stdout);
}
