// Clocks and sleeps: none ends early, and a bad time is refused.
#include "expect.h"

#include <sys/time.h>

static void test_reading(void)
{
    struct timespec time;
    EXPECT_ERRNO(clock_gettime(999, &time), EINVAL);
    EXPECT_ERRNO(clock_getres(999, &time), EINVAL);
    EXPECT_ERRNO(clock_settime(CLOCK_MONOTONIC, &(struct timespec){1, 0}), EINVAL);
    EXPECT(clock_getres(CLOCK_MONOTONIC, &time) == 0 && nanoseconds_of(time) > 0);

    struct timeval day;
    long before = now_on(CLOCK_REALTIME) / 1000;
    EXPECT_OK(gettimeofday(&day, NULL));
    long microseconds = day.tv_sec * 1000000 + day.tv_usec;
    EXPECT(before <= microseconds && microseconds <= now_on(CLOCK_REALTIME) / 1000);
}

static void *work_then_sleep(void *unused)
{
    while (now_on(CLOCK_THREAD_CPUTIME_ID) < 5L * MILLISECOND)
        continue;
    pause();
    return unused;
}

static void test_cpu_clocks(void)
{
    clockid_t clock;
    pthread_t worker = start_blocked(work_then_sleep, NULL);
    EXPECT_OK(pthread_getcpuclockid(worker, &clock));
    WAIT_UNTIL(now_on(clock) >= 5L * MILLISECOND);
    expect_cancelled(worker);
    EXPECT_OK(clock_getcpuclockid(getpid(), &clock));
    EXPECT(now_on(clock) >= 5L * MILLISECOND);
}

static void test_sleeping(void)
{
    struct timespec delay = {0, 5L * MILLISECOND};
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, usleep(5000), 0);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, nanosleep(&delay, NULL), 0);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, clock_nanosleep(CLOCK_MONOTONIC, 0, &delay, NULL), 0);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME,
                          clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &deadline, NULL), 0);
    EXPECT_OK(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &delay, NULL));
    EXPECT_OK(sleep(0));

    EXPECT_ERRNO(nanosleep(&(struct timespec){0, SECOND}, NULL), EINVAL);
    EXPECT_ERRNO(nanosleep(&(struct timespec){-1, 0}, NULL), EINVAL);
    EXPECT_EQUAL(clock_nanosleep(CLOCK_THREAD_CPUTIME_ID, 0, &delay, NULL), EINVAL);
    EXPECT_EQUAL(clock_nanosleep(999, 0, &delay, NULL), EINVAL);
}

ROUTINE(sleep_longest, nanosleep(&(struct timespec){__LONG_MAX__, SECOND - 1}, NULL))

int main(void)
{
    test_reading();
    test_cpu_clocks();
    test_sleeping();
    expect_cancelled(start_blocked(sleep_longest, NULL));
}
