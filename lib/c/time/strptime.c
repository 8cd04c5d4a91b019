/* Reading a date from text, in the C locale. */
#define _GNU_SOURCE
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "c/public.h"
#include "c/time/calendar.h"

enum { NOON = 12, EARLIEST_SHORT_YEAR = 69 };

/* Like the others here, it returns the rest of the text, or NULL if that does not fit. */
static const char *read_number(const char *text, int least, int greatest, int *field, int offset)
{
    int value = 0;
    text += strspn(text, " ");
    if (!isdigit((unsigned char)*text))
        return NULL;
    for (int places = greatest;
         places > 0 && isdigit((unsigned char)*text) && value * 10 <= greatest; places /= 10)
        value = value * 10 + (*text++ - '0');
    *field = value + offset;
    return value >= least && value <= greatest ? text : NULL;
}

/* Finds the value of a field for which strftime prints what the text starts with. */
static const char *read_word(const char *text, const char *format, int count, int *field)
{
    for (int value = 0; value < count; value++) {
        char word[sizeof "Wednesday"];
        struct tm date = {.tm_wday = value, .tm_mon = value, .tm_hour = value * NOON};
        size_t length = strftime(word, sizeof word, format, &date), same = 0;
        while (same < length && tolower((unsigned char)text[same]) == tolower(word[same]))
            same++;
        if (same == length || same >= 3) {
            *field = value;
            return text + (same == length ? length : 3);
        }
    }
    return NULL;
}

static const char *read_date(const char *text, const char *format, struct tm *date);

static const char *read_field(const char *text, char conversion, struct tm *date)
{
    int afternoon = 0;
    if (__baton_date_expansion(conversion) != NULL)
        return read_date(text, __baton_date_expansion(conversion), date);
    switch (conversion) {
    case 'Y':
        return read_number(text, 0, 9999, &date->tm_year, -YEAR_BASE);
    case 'y':
        text = read_number(text, 0, 99, &date->tm_year, 0);
        date->tm_year += date->tm_year < EARLIEST_SHORT_YEAR ? 100 : 0;
        return text;
    case 'm':
        return read_number(text, 1, 12, &date->tm_mon, -1);
    case 'd':
    case 'e':
        return read_number(text, 1, 31, &date->tm_mday, 0);
    case 'j':
        return read_number(text, 1, 366, &date->tm_yday, -1);
    case 'H':
        return read_number(text, 0, 23, &date->tm_hour, 0);
    case 'I':
        text = read_number(text, 1, NOON, &date->tm_hour, 0);
        date->tm_hour %= NOON;
        return text;
    case 'p':
        text = read_word(text, "%p", 2, &afternoon);
        date->tm_hour = date->tm_hour % NOON + afternoon * NOON;
        return text;
    case 'M':
        return read_number(text, 0, 59, &date->tm_min, 0);
    case 'S':
        return read_number(text, 0, 61, &date->tm_sec, 0);
    case 'a':
    case 'A':
        return read_word(text, "%A", 7, &date->tm_wday);
    case 'b':
    case 'B':
    case 'h':
        return read_word(text, "%B", 12, &date->tm_mon);
    default:
        return conversion == '%' && *text == '%' ? text + 1 : NULL;
    }
}

static const char *read_date(const char *text, const char *format, struct tm *date)
{
    for (; text != NULL && *format != '\0'; format++) {
        if (isspace((unsigned char)*format))
            text += strspn(text, " \t\n\v\f\r");
        else if (*format == '%' && format[1] != '\0')
            text = read_field(text, *++format, date);
        else
            text = *text == *format ? text + 1 : NULL;
    }
    return text;
}

PUBLIC char *strptime(const char *restrict text, const char *restrict format,
                      struct tm *restrict date)
{
    struct tm before = *date;
    text = read_date(text, format, date);
    struct tm settled = *date;
    bool day_changed = date->tm_year != before.tm_year || date->tm_mon != before.tm_mon ||
                       date->tm_mday != before.tm_mday;
    if (text != NULL && day_changed && mktime(&settled) != -1) {
        date->tm_wday = settled.tm_wday;
        date->tm_yday = settled.tm_yday;
    }
    return (char *)text;
}
