/* Headers and small functions that programs written on Linux count on. */
#include "../expect.h"

#include <limits.h>
#include <sys/fcntl.h>
#include <sys/resource.h>
#include <sys/signal.h>
#include <sys/sysinfo.h>
#include <sys/unistd.h>
#include <syscall.h>
#include <wait.h>
#if __has_include(<baton/system.h>) || __has_include(<zconf.h>) /* a host may lack zlib */
#include <zconf.h>
#endif

static long microseconds_used(int who)
{
    struct rusage usage;
    struct timeval sum;
    EXPECT_OK(getrusage(who, &usage));
    sum.tv_sec = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec;
    sum.tv_usec = usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
    return sum.tv_sec * 1000000 + sum.tv_usec;
}

static void *use_cpu_time(void *argument)
{
    while (microseconds_used(RUSAGE_THREAD) < 20000)
        continue;
    return argument;
}

int main(void)
{
    EXPECT_EQUAL(get_nprocs(), sysconf(_SC_NPROCESSORS_ONLN));
    EXPECT_EQUAL(get_nprocs_conf(), sysconf(_SC_NPROCESSORS_CONF));
    EXPECT_EQUAL(pathconf("/", _PC_PATH_MAX), PATH_MAX);
    EXPECT(pathconf("/", _PC_NAME_MAX) >= _POSIX_NAME_MAX);
    EXPECT_ERRNO(pathconf("/", -1), EINVAL);
    in_thread(use_cpu_time, NULL);
    EXPECT(microseconds_used(RUSAGE_SELF) >= 20000);
    EXPECT_ERRNO(getrusage(99, &(struct rusage){0}), EINVAL);
}
