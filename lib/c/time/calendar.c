/* Between seconds since 1970 and dates. Local time is UTC. */
#include "c/time/calendar.h"

#include <errno.h>
#include <limits.h>

#include "c/public.h"
#include "c/watched_buffers.h"

enum {
    SECONDS_IN_DAY = 24 * 60 * 60,
    DAYS_IN_400_YEARS = 146097,
    THURSDAY = 4,
    DAYS_FROM_1_TO_1970 = 719162
};

/* The day on which a month starts, counted from 1 January 1970. */
static long first_day(long year, int month)
{
    static const short days_before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    long last_february = month >= 2 ? year : year - 1;
    long leap_days = floor_divide(last_february, 4) - floor_divide(last_february, 100) +
                     floor_divide(last_february, 400);
    return (year - 1) * 365 + leap_days + days_before[month] - DAYS_FROM_1_TO_1970;
}

time_t __baton_seconds_since_1970(const struct tm *date)
{
    long year = floor_divide(date->tm_mon, 12) + date->tm_year + YEAR_BASE;
    long day = first_day(year, (int)floor_remainder(date->tm_mon, 12)) + date->tm_mday - 1;
    return ((day * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
}

static struct tm *split(const time_t *time, struct tm *date)
{
    long day = floor_divide(*time, SECONDS_IN_DAY);
    int second = (int)((*time % SECONDS_IN_DAY + SECONDS_IN_DAY) % SECONDS_IN_DAY);
    long year = 1970 + floor_divide(day * 400, DAYS_IN_400_YEARS) + 1;
    while (first_day(year, 0) > day)
        year--;
    if (year - YEAR_BASE < INT_MIN || year - YEAR_BASE > INT_MAX) {
        errno = EOVERFLOW;
        return NULL;
    }
    int month = 11;
    while (first_day(year, month) > day)
        month--;
    watch_buffer(ACCESS_WRITE, date, sizeof *date);
    *date = (struct tm){
        .tm_sec = second % 60,
        .tm_min = second / 60 % 60,
        .tm_hour = second / 3600,
        .tm_mday = (int)(day - first_day(year, month)) + 1,
        .tm_mon = month,
        .tm_year = (int)(year - YEAR_BASE),
        .tm_wday = (int)floor_remainder(day + THURSDAY, 7),
        .tm_yday = (int)(day - first_day(year, 0)),
        .tm_zone = "UTC",
    };
    return date;
}
PUBLIC_ALIAS(gmtime_r, split);
PUBLIC_ALIAS(localtime_r, split);

static struct tm *split_into_shared(const time_t *time)
{
    static struct tm shared;
    return split(time, &shared);
}
PUBLIC_ALIAS(gmtime, split_into_shared);
PUBLIC_ALIAS(localtime, split_into_shared);

static time_t join(struct tm *date)
{
    time_t time = __baton_seconds_since_1970(date);
    return split(&time, date) != NULL ? time : -1;
}
PUBLIC_ALIAS(mktime, join);
PUBLIC_ALIAS(timegm, join);

PUBLIC char *tzname[2] = {"UTC", "UTC"};
PUBLIC long timezone = 0;
PUBLIC int daylight = 0;

/* There is only one zone, so there is nothing to set. */
PUBLIC void tzset(void)
{
}

enum { DATE_TEXT_SIZE = 26 };

static char *describe(const struct tm *date, char *text)
{
    if (date != NULL && strftime(text, DATE_TEXT_SIZE, "%c\n", date) != 0)
        return text;
    errno = EOVERFLOW;
    return NULL;
}
PUBLIC_ALIAS(asctime_r, describe);

static char *describe_into_shared(const struct tm *date)
{
    static char shared[DATE_TEXT_SIZE];
    return describe(date, shared);
}
PUBLIC_ALIAS(asctime, describe_into_shared);

PUBLIC char *ctime_r(const time_t *restrict time, char *restrict text)
{
    struct tm date;
    return describe(split(time, &date), text);
}

PUBLIC char *ctime(const time_t *time)
{
    return describe_into_shared(split_into_shared(time));
}
