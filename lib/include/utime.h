/* Setting a file's times. */
#pragma once

#include <bits/types.h>

struct utimbuf {
    time_t actime;
    time_t modtime;
};

int utime(const char *, const struct utimbuf *);
