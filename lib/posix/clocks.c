/* Clocks, deadlines and sleeping. */
#include "posix/deadline.h"
#include "posix/thread.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#define SECOND 1000000000L

/* Later times are cut to this, over a century away, so that sums cannot overflow. */
#define LAST_SECOND (INT64_MAX / SECOND / 2)

static bool is_calendar(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE;
}

static bool is_steady(clockid_t clock)
{
    return clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW ||
           clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_BOOTTIME;
}

static long since_boot(void)
{
    return system_call(SYS_clock, CLOCK_SINCE_BOOT);
}

static long boot_date(void)
{
    return system_call(SYS_clock, CLOCK_BOOT_DATE);
}

/* A thread's CPU clock is its id, counted down from here so that no small number names one. */
enum { THREAD_CLOCKS = -(1 << 20) };

static long cpu_time_of(int id)
{
    if (id == (int)this_thread_id())
        return system_call(SYS_clock, CLOCK_THREAD_CPU);

    size_t size = THREAD_LIMIT * sizeof(struct thread_info);
    long start =
        system_call(SYS_mmap, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
    if (start < 0)
        return start;
    const struct thread_info *rows = (const struct thread_info *)start;
    long time = -EINVAL;
    for (long i = system_call(SYS_list_threads, rows, THREAD_LIMIT) - 1; i >= 0; i--)
        if (rows[i].id == id)
            time = (long)rows[i].cpu_time;
    system_call(SYS_munmap, start, size);
    return time;
}

/* Returns nanoseconds, or a negated errno. */
static long read_clock(clockid_t clock)
{
    if (is_steady(clock))
        return since_boot();
    if (is_calendar(clock))
        return boot_date() + since_boot();
    if (clock == CLOCK_PROCESS_CPUTIME_ID)
        return system_call(SYS_clock, CLOCK_PROCESS_CPU);
    if (clock == CLOCK_THREAD_CPUTIME_ID)
        return system_call(SYS_clock, CLOCK_THREAD_CPU);
    return clock < THREAD_CLOCKS ? cpu_time_of(THREAD_CLOCKS - clock) : -EINVAL;
}

PUBLIC int clock_gettime(clockid_t clock, struct timespec *now)
{
    long time = read_clock(clock);
    if (time >= 0)
        *now = (struct timespec){time / SECOND, time % SECOND};
    return status_of(error_of(time));
}

PUBLIC int clock_getres(clockid_t clock, struct timespec *resolution)
{
    int error = error_of(read_clock(clock));
    if (!error && resolution)
        *resolution = (struct timespec){0, 1};
    return status_of(error);
}

PUBLIC int gettimeofday(struct timeval *now, void *zone)
{
    long time = read_clock(CLOCK_REALTIME);
    if (now)
        *now = (struct timeval){time / SECOND, time % SECOND / 1000};
    if (zone)
        *(struct timezone *)zone = (struct timezone){0};
    return 0;
}

PUBLIC int getrusage(int who, struct rusage *usage)
{
    if (who != RUSAGE_SELF && who != RUSAGE_THREAD)
        return status_of(EINVAL);
    long time = read_clock(who == RUSAGE_SELF ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_THREAD_CPUTIME_ID);
    *usage = (struct rusage){.ru_utime = {time / SECOND, time % SECOND / 1000}};
    return 0;
}

static bool is_valid(const struct timespec *time)
{
    return time && time->tv_nsec >= 0 && time->tv_nsec < SECOND;
}

PUBLIC int clock_settime(clockid_t clock, const struct timespec *now)
{
    return status_of(clock == CLOCK_REALTIME && is_valid(now) ? EPERM : EINVAL);
}

PUBLIC int clock_getcpuclockid(pid_t pid, clockid_t *clock)
{
    if (pid != 0 && pid != system_call(SYS_getpid))
        return pid > 0 && system_call(SYS_kill, pid, 0) != -ESRCH ? EPERM : ESRCH;
    *clock = CLOCK_PROCESS_CPUTIME_ID;
    return 0;
}

PUBLIC int pthread_getcpuclockid(pthread_t handle, clockid_t *clock)
{
    int id = __baton_id_of(handle);
    if (!id)
        return ESRCH;
    *clock = THREAD_CLOCKS - id;
    return 0;
}

static long nanoseconds_in(const struct timespec *time)
{
    if (time->tv_sec < 0)
        return 0;
    return (time->tv_sec < LAST_SECOND ? time->tv_sec : LAST_SECOND) * SECOND + time->tv_nsec;
}

int __baton_deadline(clockid_t clock, const struct timespec *time, uint64_t *deadline)
{
    *deadline = DEADLINE_NOW;
    if (!is_valid(time) || !(is_calendar(clock) || is_steady(clock)))
        return EINVAL;
    long moment = nanoseconds_in(time) - (is_calendar(clock) ? boot_date() : 0);
    if (moment > 0)
        *deadline = (uint64_t)moment;
    return 0;
}

int __baton_deadline_after(const struct timespec *delay, uint64_t *deadline)
{
    if (!is_valid(delay) || delay->tv_sec < 0)
        return EINVAL;
    *deadline = (uint64_t)(since_boot() + nanoseconds_in(delay));
    return 0;
}

static int sleep_until(uint64_t deadline)
{
    __baton_test_cancel();
    return error_of(cancellation_point(system_call(SYS_sleep, deadline)));
}

/* It does not read the clock, which would make a loop that sleeps look new to the checker. */
static int sleep_for(const struct timespec *delay)
{
    if (!is_valid(delay) || delay->tv_sec < 0)
        return EINVAL;
    __baton_test_cancel();
    return error_of(cancellation_point(system_call(SYS_sleep, nanoseconds_in(delay), true)));
}

/* No signal handler ever cuts a sleep short, so nothing ever remains of one. */
PUBLIC int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *remaining)
{
    (void)remaining;
    if (clock == CLOCK_PROCESS_CPUTIME_ID)
        return ENOTSUP;
    uint64_t deadline;
    if (__baton_deadline(clock, time, &deadline) != 0 || time->tv_sec < 0)
        return EINVAL;
    return flags & TIMER_ABSTIME ? sleep_until(deadline) : sleep_for(time);
}

PUBLIC int nanosleep(const struct timespec *delay, struct timespec *remaining)
{
    (void)remaining;
    return status_of(sleep_for(delay));
}

PUBLIC unsigned sleep(unsigned seconds)
{
    sleep_for(&(struct timespec){seconds, 0});
    return 0;
}

PUBLIC int usleep(useconds_t microseconds)
{
    struct timespec delay = {microseconds / 1000000, microseconds % 1000000 * 1000L};
    return status_of(sleep_for(&delay));
}

PUBLIC int pause(void)
{
    for (;;)
        sleep_until(DEADLINE_NEVER);
}
