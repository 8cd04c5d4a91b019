/* The kernel's time, in nanoseconds, and how the clocks of POSIX stand to it. */
#pragma once

#include "posix/internal.h"

#include <time.h>

#define SECOND 1000000000L

static inline bool is_calendar(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE;
}

static inline bool is_steady(clockid_t clock)
{
    return clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW ||
           clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_BOOTTIME;
}

static inline long since_boot(void)
{
    return system_call(SYS_clock, CLOCK_SINCE_BOOT);
}

static inline long boot_date(void)
{
    return system_call(SYS_clock, CLOCK_BOOT_DATE);
}

static inline long since_1970(void)
{
    return boot_date() + since_boot();
}

static inline bool is_valid_time(const struct timespec *time)
{
    return time && time->tv_nsec >= 0 && time->tv_nsec < SECOND;
}
