/* The POSIX types that several headers must define. Programs include <sys/types.h> instead. */
#pragma once

#include <features.h>
#include <stddef.h>

typedef long ssize_t;
typedef long off_t;
typedef int pid_t;
typedef unsigned uid_t;
typedef unsigned gid_t;
typedef unsigned id_t;
typedef unsigned mode_t;
typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef void *timer_t;
typedef long suseconds_t;
typedef unsigned useconds_t;
typedef unsigned socklen_t;

struct timespec {
    time_t tv_sec;
    long tv_nsec;
};
