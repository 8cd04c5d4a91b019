/* The CPU time that a program has used. */
#pragma once

#include <sys/time.h>

#define RUSAGE_SELF 0
#define RUSAGE_THREAD 1

/* Baton keeps one CPU time, for the program and the kernel together. The other fields are 0. */
struct rusage {
    struct timeval ru_utime;
    struct timeval ru_stime;
    long ru_maxrss;
    long ru_minflt;
    long ru_majflt;
    long ru_nvcsw;
    long ru_nivcsw;
};

int getrusage(int, struct rusage *);
