/* The clocks of ISO C. */
#include <time.h>

#include "c/public.h"
#include "posix/clocks.h"

PUBLIC time_t time(time_t *copy)
{
    time_t now = since_1970() / SECOND;
    if (copy != NULL)
        *copy = now;
    return now;
}

PUBLIC int timespec_get(struct timespec *now, int base)
{
    if (base != TIME_UTC)
        return 0;
    long nanoseconds = since_1970();
    *now = (struct timespec){nanoseconds / SECOND, nanoseconds % SECOND};
    return base;
}

PUBLIC clock_t clock(void)
{
    return system_call(SYS_clock, CLOCK_PROCESS_CPU) / (SECOND / CLOCKS_PER_SEC);
}

PUBLIC double difftime(time_t end, time_t start)
{
    return (double)((long double)end - (long double)start);
}
