/* The Gregorian calendar. */
#pragma once

#include <time.h>

enum { YEAR_BASE = 1900 };

/* Division that rounds down, for times before 1970. */
static inline long floor_divide(long value, long unit)
{
    return value / unit - (value % unit < 0);
}

static inline long floor_remainder(long value, long unit)
{
    return value - floor_divide(value, unit) * unit;
}

static inline int days_in_year(long year)
{
    return 365 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

/* The fields may be out of their ranges: the 32nd of January is the 1st of February. */
time_t __baton_seconds_since_1970(const struct tm *date);

/* The format that a conversion of strftime, such as %T, stands for; or NULL. */
const char *__baton_date_expansion(char conversion);
