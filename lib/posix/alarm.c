/* The timers that send signals: alarm, setitimer and timer_create. */
#include "common/unix/signal_abi.h"
#include "posix/clocks.h"
#include "posix/deadline.h"
#include "posix/signal.h"

#include <sys/time.h>
#include <unistd.h>

enum { MICROSECOND = 1000 };

/* Returns the time that was left. */
static uint64_t set_real_timer(uint64_t time, uint64_t interval)
{
    struct alarm_setting old = {0};
    system_call(SYS_alarm_set, ITIMER_REAL, &((struct alarm_setting){time, interval, false, 0}),
                &old);
    return old.time;
}

/* As on Linux, it rounds to the nearest second, but never to 0. */
PUBLIC unsigned alarm(unsigned seconds)
{
    uint64_t left = set_real_timer(seconds * SECOND, 0);
    return left > 0 && left < SECOND ? 1 : (unsigned)((left + SECOND / 2) / SECOND);
}

PUBLIC useconds_t ualarm(useconds_t time, useconds_t interval)
{
    return set_real_timer((uint64_t)time * MICROSECOND, (uint64_t)interval * MICROSECOND) /
           MICROSECOND;
}

static struct timespec timespec_of(uint64_t nanoseconds)
{
    return (struct timespec){(time_t)(nanoseconds / SECOND), (long)(nanoseconds % SECOND)};
}

static struct timeval timeval_of(uint64_t nanoseconds)
{
    struct timespec time = timespec_of(nanoseconds + MICROSECOND - 1);
    return (struct timeval){time.tv_sec, time.tv_nsec / MICROSECOND};
}

static bool read_timeval(struct timeval time, uint64_t *nanoseconds)
{
    return time.tv_usec >= 0 && time.tv_usec < SECOND / MICROSECOND &&
           __baton_delay(&(struct timespec){time.tv_sec, time.tv_usec * MICROSECOND},
                         nanoseconds) == 0;
}

PUBLIC int setitimer(int which, const struct itimerval *wanted, struct itimerval *old)
{
    struct alarm_setting setting = {0}, before = {0};
    if (which < 0 || which >= INTERVAL_TIMERS ||
        (wanted && !(read_timeval(wanted->it_value, &setting.time) &&
                     read_timeval(wanted->it_interval, &setting.interval))))
        return status_of(EINVAL);
    int error = error_of(system_call(SYS_alarm_set, which, &setting, &before));
    if (!error && old)
        *old = (struct itimerval){timeval_of(before.interval), timeval_of(before.time)};
    return status_of(error);
}

PUBLIC int getitimer(int which, struct itimerval *found)
{
    struct alarm_setting setting = {0};
    int error =
        which < INTERVAL_TIMERS ? error_of(system_call(SYS_alarm_get, which, &setting)) : EINVAL;
    if (!error)
        *found = (struct itimerval){timeval_of(setting.interval), timeval_of(setting.time)};
    return status_of(error);
}

/* A timer_t is the number of its alarm. Only the library needs to know the clock. */
static clockid_t clocks[ALARM_LIMIT];

/* -1, which the kernel refuses, for a number that is no such timer's. */
static int number_of(timer_t timer)
{
    uintptr_t number = (uintptr_t)timer;
    return number >= INTERVAL_TIMERS && number < ALARM_LIMIT ? (int)number : -1;
}

/* -1, which the kernel refuses, for a clock that no alarm can follow. */
static int alarm_clock_for(clockid_t clock)
{
    if (is_calendar(clock) || is_steady(clock))
        return ALARM_REAL_TIME;
    if (clock == CLOCK_PROCESS_CPUTIME_ID)
        return ALARM_PROCESS_CPU;
    return clock == CLOCK_THREAD_CPUTIME_ID ? ALARM_CREATOR_CPU : -1;
}

PUBLIC int timer_create(clockid_t clock, struct sigevent *wish, timer_t *timer)
{
    struct notice notice = {.signal = SIGALRM};
    int error = wish ? __baton_notice_from(wish, &notice) : 0;
    long number = error ? -error
                        : system_call(SYS_alarm_create, notice.signal, notice.value, notice.thread,
                                      !wish, alarm_clock_for(clock));
    if (number >= 0) {
        clocks[number] = clock;
        *timer = (timer_t)number;
    }
    return status_of(error_of(number));
}

PUBLIC int timer_delete(timer_t timer)
{
    return (int)__baton_with_errno(system_call(SYS_alarm_delete, number_of(timer)));
}

PUBLIC int timer_settime(timer_t timer, int flags, const struct itimerspec *wanted,
                         struct itimerspec *old)
{
    struct alarm_setting setting = {0}, before = {0};
    int number = number_of(timer);
    if (number < 0 || !wanted || __baton_delay(&wanted->it_value, &setting.time) != 0 ||
        __baton_delay(&wanted->it_interval, &setting.interval) != 0)
        return status_of(EINVAL);
    if ((flags & TIMER_ABSTIME) && setting.time != 0) {
        if (is_calendar(clocks[number])) /* the others count from the kernel's own zero */
            __baton_deadline(CLOCK_REALTIME, &wanted->it_value, &setting.time);
        setting.time += setting.time == 0; /* a time that has passed must not turn it off */
        setting.is_deadline = true;
    }
    int error = error_of(system_call(SYS_alarm_set, number, &setting, &before));
    if (!error && old)
        *old = (struct itimerspec){timespec_of(before.interval), timespec_of(before.time)};
    return status_of(error);
}

PUBLIC int timer_gettime(timer_t timer, struct itimerspec *found)
{
    struct alarm_setting setting = {0};
    int error = error_of(system_call(SYS_alarm_get, number_of(timer), &setting));
    if (!error)
        *found = (struct itimerspec){timespec_of(setting.interval), timespec_of(setting.time)};
    return status_of(error);
}

PUBLIC int timer_getoverrun(timer_t timer)
{
    struct alarm_setting setting = {0};
    int error = error_of(system_call(SYS_alarm_get, number_of(timer), &setting));
    return error ? status_of(error) : setting.overruns;
}
