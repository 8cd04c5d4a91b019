/* CPU time in ticks, of which sysconf(_SC_CLK_TCK) make a second. */
#pragma once

#include <bits/types.h>

/* Baton keeps one CPU time, for the program and the kernel together. The stime fields are 0. */
struct tms {
    clock_t tms_utime;
    clock_t tms_stime;
    clock_t tms_cutime;
    clock_t tms_cstime;
};

/* Returns the ticks since the machine started. */
clock_t times(struct tms *);
