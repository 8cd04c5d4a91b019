/* The clocks of ISO C. */
#include <time.h>

#include "c/public.h"

enum { NANOSECONDS = 1000000000 };

static long nanoseconds_since_1970(void)
{
    return system_call(SYS_clock, CLOCK_BOOT_DATE) + system_call(SYS_clock, CLOCK_SINCE_BOOT);
}

PUBLIC time_t time(time_t *copy)
{
    time_t now = nanoseconds_since_1970() / NANOSECONDS;
    if (copy != NULL)
        *copy = now;
    return now;
}

PUBLIC int timespec_get(struct timespec *now, int base)
{
    if (base != TIME_UTC)
        return 0;
    long nanoseconds = nanoseconds_since_1970();
    *now = (struct timespec){nanoseconds / NANOSECONDS, nanoseconds % NANOSECONDS};
    return base;
}

PUBLIC clock_t clock(void)
{
    return system_call(SYS_clock, CLOCK_PROCESS_CPU) / (NANOSECONDS / CLOCKS_PER_SEC);
}

PUBLIC double difftime(time_t end, time_t start)
{
    return (double)((long double)end - (long double)start);
}
