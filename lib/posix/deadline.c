/* Turns POSIX's times into the kernel's deadlines and delays. */
#include "posix/deadline.h"
#include "posix/clocks.h"

/* Later times are cut to this, over a century away, so that sums cannot overflow. */
#define LAST_SECOND (INT64_MAX / SECOND / 2)

static long nanoseconds_in(const struct timespec *time)
{
    if (time->tv_sec < 0)
        return 0;
    return (time->tv_sec < LAST_SECOND ? time->tv_sec : LAST_SECOND) * SECOND + time->tv_nsec;
}

int __baton_deadline(clockid_t clock, const struct timespec *time, uint64_t *deadline)
{
    *deadline = DEADLINE_NOW;
    if (!is_valid_time(time) || !(is_calendar(clock) || is_steady(clock)))
        return EINVAL;
    long moment = nanoseconds_in(time) - (is_calendar(clock) ? boot_date() : 0);
    if (moment > 0)
        *deadline = (uint64_t)moment;
    return 0;
}

int __baton_delay(const struct timespec *delay, uint64_t *nanoseconds)
{
    if (!is_valid_time(delay) || delay->tv_sec < 0)
        return EINVAL;
    *nanoseconds = (uint64_t)nanoseconds_in(delay);
    return 0;
}

int __baton_deadline_after(const struct timespec *delay, uint64_t *deadline)
{
    int error = __baton_delay(delay, deadline);
    if (!error)
        *deadline += (uint64_t)since_boot();
    return error;
}
