/* Dates as text, in the C locale. */
#include <stdio.h>
#include <string.h>

#include "c/public.h"
#include "c/time/calendar.h"
#include "c/watched_buffers.h"

enum { PIECE_SIZE = 96 };

static const char *const days[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                   "Thursday", "Friday", "Saturday"};
static const char *const months[] = {"January",   "February", "March",    "April",
                                     "May",       "June",     "July",     "August",
                                     "September", "October",  "November", "December"};

const char *__baton_date_expansion(char conversion)
{
    static const char *const formats[128] = {
        ['c'] = "%a %b %e %H:%M:%S %Y",
        ['D'] = "%m/%d/%y",
        ['x'] = "%m/%d/%y",
        ['F'] = "%Y-%m-%d",
        ['r'] = "%I:%M:%S %p",
        ['R'] = "%H:%M",
        ['T'] = "%H:%M:%S",
        ['X'] = "%H:%M:%S",
        ['n'] = "\n",
        ['t'] = "\t",
        ['z'] = "+0000",
        ['Z'] = "UTC",
    };
    return conversion > 0 ? formats[(int)conversion] : NULL;
}

/* The word that a conversion takes its text from, or NULL. */
static const char *word(char conversion, const struct tm *date)
{
    if (conversion == 'a' || conversion == 'A')
        return (unsigned)date->tm_wday < 7 ? days[date->tm_wday] : "?";
    if (conversion == 'b' || conversion == 'B' || conversion == 'h')
        return (unsigned)date->tm_mon < 12 ? months[date->tm_mon] : "?";
    if (conversion == 'p')
        return date->tm_hour < 12 ? "AM" : "PM";
    if (conversion == 'P')
        return date->tm_hour < 12 ? "am" : "pm";
    return conversion == '%' ? "%" : NULL;
}

/* In ISO 8601 a week starts on Monday, and belongs to the year that holds its Thursday. */
static long iso_week(const struct tm *date, long *year)
{
    long thursday = date->tm_yday - (date->tm_wday + 6) % 7 + 3;
    if (thursday < 0)
        thursday += days_in_year(--*year);
    else if (thursday >= days_in_year(*year))
        thursday -= days_in_year((*year)++);
    return thursday / 7 + 1;
}

/* Returns false if the conversion is not a number. */
static bool format_number(char *piece, char conversion, char flag, const struct tm *date)
{
    long year = (long)date->tm_year + YEAR_BASE;
    long week_year = year;
    long week = iso_week(date, &week_year);
    int weekday_from_monday = (date->tm_wday + 6) % 7;
    const struct {
        char conversion;
        int width;
        long value;
    } numbers[] = {
        {'C', 2, floor_divide(year, 100)},
        {'d', 2, date->tm_mday},
        {'e', 2, date->tm_mday},
        {'g', 2, floor_remainder(week_year, 100)},
        {'G', 1, week_year},
        {'H', 2, date->tm_hour},
        {'k', 2, date->tm_hour},
        {'I', 2, (date->tm_hour + 11) % 12 + 1},
        {'l', 2, (date->tm_hour + 11) % 12 + 1},
        {'j', 3, date->tm_yday + 1},
        {'m', 2, date->tm_mon + 1},
        {'M', 2, date->tm_min},
        {'s', 1, __baton_seconds_since_1970(date)},
        {'S', 2, date->tm_sec},
        {'u', 1, weekday_from_monday + 1},
        {'U', 2, (date->tm_yday + 7 - date->tm_wday) / 7},
        {'V', 2, week},
        {'w', 1, date->tm_wday},
        {'W', 2, (date->tm_yday + 7 - weekday_from_monday) / 7},
        {'y', 2, floor_remainder(year, 100)},
        {'Y', 1, year},
    };
    bool spaces = flag == '_' || (flag != '0' && strchr("ekl", conversion) != NULL);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (numbers[i].conversion == conversion) {
            snprintf(piece, PIECE_SIZE, spaces ? "%*ld" : "%0*ld",
                     flag == '-' ? 1 : numbers[i].width, numbers[i].value);
            return true;
        }
    }
    return false;
}

/* Formats the conversion at `start` into `piece`, and returns what follows it. */
static const char *convert(char *piece, const char *start, const struct tm *date)
{
    const char *next = start + 1;
    char flag = '\0';
    if (*next == '-' || *next == '_' || *next == '0')
        flag = *next++;
    next += *next == 'E' || *next == 'O';
    char conversion = *next;
    next += conversion != '\0';
    if (__baton_date_expansion(conversion) != NULL)
        strftime(piece, PIECE_SIZE, __baton_date_expansion(conversion), date);
    else if (word(conversion, date) != NULL)
        snprintf(piece, PIECE_SIZE, conversion >= 'a' ? "%.3s" : "%s", word(conversion, date));
    else if (!format_number(piece, conversion, flag, date))
        snprintf(piece, PIECE_SIZE, "%.*s", (int)(next - start), start);
    return next;
}

PUBLIC size_t strftime(char *restrict text, size_t capacity, const char *restrict format,
                       const struct tm *restrict date)
{
    size_t length = 0;
    watch_buffer(ACCESS_READ, date, sizeof *date);
    watch_buffer(ACCESS_WRITE, text, capacity > 0);
    do {
        char piece[PIECE_SIZE] = {*format};
        format = *format == '%' ? convert(piece, format, date) : format + (*format != '\0');
        size_t size = strlen(piece);
        if (length + size >= capacity)
            return 0;
        memcpy(text + length, piece, size + 1);
        length += size;
    } while (*format != '\0');
    return length;
}
