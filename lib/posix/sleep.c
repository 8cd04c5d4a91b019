/* Sleeping, for a while or until a time. */
#include "posix/clocks.h"
#include "posix/deadline.h"

#include <unistd.h>

static int sleep_until(uint64_t deadline)
{
    __baton_test_cancel();
    return error_of(cancellation_point(system_call(SYS_sleep, deadline)));
}

/* It does not read the clock, which would make a loop that sleeps look new to the checker. */
static int sleep_for(const struct timespec *delay, struct timespec *remaining)
{
    uint64_t nanoseconds, left = 0;
    if (__baton_delay(delay, &nanoseconds) != 0)
        return EINVAL;
    __baton_test_cancel();
    int error = error_of(cancellation_point(system_call(SYS_sleep, nanoseconds, true, &left)));
    if (error == EINTR && remaining)
        *remaining = (struct timespec){(time_t)(left / SECOND), (long)(left % SECOND)};
    return error;
}

PUBLIC int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *remaining)
{
    if (clock == CLOCK_PROCESS_CPUTIME_ID)
        return ENOTSUP;
    uint64_t deadline;
    if (__baton_deadline(clock, time, &deadline) != 0 || time->tv_sec < 0)
        return EINVAL;
    return flags & TIMER_ABSTIME ? sleep_until(deadline) : sleep_for(time, remaining);
}

PUBLIC int nanosleep(const struct timespec *delay, struct timespec *remaining)
{
    return status_of(sleep_for(delay, remaining));
}

PUBLIC unsigned sleep(unsigned seconds)
{
    struct timespec remaining = {0};
    status_of(sleep_for(&(struct timespec){seconds, 0}, &remaining));
    return (unsigned)remaining.tv_sec;
}

PUBLIC int usleep(useconds_t microseconds)
{
    struct timespec delay = {microseconds / 1000000, microseconds % 1000000 * 1000L};
    return status_of(sleep_for(&delay, NULL));
}
