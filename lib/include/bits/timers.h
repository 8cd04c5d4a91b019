/* The part of <time.h> that is about timers, which send a signal or start a thread. */
#pragma once

#include <bits/types.h>

struct itimerspec {
    struct timespec it_interval;
    struct timespec it_value;
};

struct sigevent;

int timer_create(clockid_t, struct sigevent *, timer_t *);
int timer_delete(timer_t);
int timer_settime(timer_t, int, const struct itimerspec *, struct itimerspec *);
int timer_gettime(timer_t, struct itimerspec *);
int timer_getoverrun(timer_t);
