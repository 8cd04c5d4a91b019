/* The time of day in milliseconds, as older programs ask it. */
#pragma once

#include <bits/types.h>

struct timeb {
    time_t time;
    unsigned short millitm;
    short timezone;
    short dstflag;
};

int ftime(struct timeb *);
