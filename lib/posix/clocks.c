/* Reading the clocks: the date, the time since boot, and CPU time. */
#include "posix/clocks.h"
#include "posix/pages.h"
#include "posix/thread.h"

#include <sys/resource.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <sys/times.h>

/* A thread's CPU clock is its id, counted down from here so that no small number names one. */
enum { THREAD_CLOCKS = -(1 << 20) };

enum { TICK = SECOND / 100 }; /* as _SC_CLK_TCK has it */

static long cpu_time_of(int id)
{
    if (id == (int)this_thread_id())
        return system_call(SYS_clock, CLOCK_THREAD_CPU);

    size_t size = THREAD_LIMIT * sizeof(struct thread_info);
    struct thread_info *rows = map_pages(size);
    if (!rows)
        return -ENOMEM;

    long time = -EINVAL;
    for (long i = system_call(SYS_list_threads, rows, THREAD_LIMIT) - 1; i >= 0; i--)
        if (rows[i].id == id)
            time = (long)rows[i].cpu_time;
    system_call(SYS_munmap, rows, size);
    return time;
}

/* Returns nanoseconds, or a negated errno. */
static long read_clock(clockid_t clock)
{
    if (is_steady(clock))
        return since_boot();
    if (is_calendar(clock))
        return since_1970();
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

static long children_cpu_time(void)
{
    long time = system_call(SYS_clock, CLOCK_PROCESS_CPU + 1);
    return time < 0 ? 0 : time;
}

PUBLIC int getrusage(int who, struct rusage *usage)
{
    if (who != RUSAGE_SELF && who != RUSAGE_THREAD && who != RUSAGE_CHILDREN)
        return status_of(EINVAL);
    long time = who == RUSAGE_CHILDREN ? children_cpu_time()
                                       : read_clock(who == RUSAGE_SELF ? CLOCK_PROCESS_CPUTIME_ID
                                                                       : CLOCK_THREAD_CPUTIME_ID);
    *usage = (struct rusage){.ru_utime = {time / SECOND, time % SECOND / 1000}};
    return 0;
}

PUBLIC clock_t times(struct tms *used)
{
    if (used)
        *used = (struct tms){.tms_utime = read_clock(CLOCK_PROCESS_CPUTIME_ID) / TICK,
                             .tms_cutime = children_cpu_time() / TICK};
    return since_boot() / TICK;
}

PUBLIC int ftime(struct timeb *now)
{
    long time = since_1970();
    *now =
        (struct timeb){.time = time / SECOND, .millitm = (unsigned short)(time % SECOND / 1000000)};
    return 0;
}

PUBLIC int clock_settime(clockid_t clock, const struct timespec *now)
{
    return status_of(clock == CLOCK_REALTIME && is_valid_time(now) ? EPERM : EINVAL);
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
