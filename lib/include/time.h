/* Clocks, sleeping and the calendar. Local time is always UTC. */
#pragma once

#include <bits/types.h>

#define CLOCKS_PER_SEC ((clock_t)1000000)
#define TIME_UTC 1
#define TIMER_ABSTIME 1

#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7

struct tm {
    int tm_sec;
    int tm_min;
    int tm_hour;
    int tm_mday; /* from 1 */
    int tm_mon;  /* from 0 */
    int tm_year; /* since 1900 */
    int tm_wday; /* from 0, for Sunday */
    int tm_yday; /* from 0 */
    int tm_isdst;
    long tm_gmtoff;
    const char *tm_zone;
};

clock_t clock(void);
time_t time(time_t *copy);
double difftime(time_t end, time_t start);
int timespec_get(struct timespec *now, int base);

int clock_gettime(clockid_t clock, struct timespec *now);
int clock_settime(clockid_t clock, const struct timespec *now);
int clock_getres(clockid_t clock, struct timespec *resolution);
int clock_getcpuclockid(pid_t pid, clockid_t *clock);
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                    struct timespec *remaining);
int nanosleep(const struct timespec *duration, struct timespec *remaining);

struct tm *gmtime(const time_t *time);
struct tm *gmtime_r(const time_t *__restrict time, struct tm *__restrict date);
struct tm *localtime(const time_t *time);
struct tm *localtime_r(const time_t *__restrict time, struct tm *__restrict date);
time_t mktime(struct tm *date);
time_t timegm(struct tm *date);
void tzset(void);

char *asctime(const struct tm *date);
char *asctime_r(const struct tm *__restrict date, char *__restrict text);
char *ctime(const time_t *time);
char *ctime_r(const time_t *__restrict time, char *__restrict text);
size_t strftime(char *__restrict text, size_t capacity, const char *__restrict format,
                const struct tm *__restrict date);
