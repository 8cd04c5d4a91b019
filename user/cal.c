/* Prints a month's calendar. */
#include "utility.h"

#include <time.h>

int main(int argc, char **argv)
{
    time_t now = time(NULL);
    struct tm day = *gmtime(&now);
    if (argc == 3)
        day = (struct tm){.tm_mon = atoi(argv[1]) - 1, .tm_year = atoi(argv[2]) - 1900};
    if ((argc != 1 && argc != 3) || day.tm_mon < 0 || day.tm_mon > 11 || day.tm_year <= -1900 ||
        day.tm_year > 9999 - 1900)
        usage("cal [MONTH YEAR]");
    day.tm_mday = 1;
    mktime(&day);

    char title[32];
    int length = (int)strftime(title, sizeof title, "%B %Y", &day);
    printf("%*s\nSu Mo Tu We Th Fr Sa\n%*s", (20 + length) / 2, title, 3 * day.tm_wday, "");
    for (int month = day.tm_mon; day.tm_mon == month;) {
        printf("%2d", day.tm_mday++);
        mktime(&day);
        putchar(day.tm_wday == 0 || day.tm_mon != month ? '\n' : ' ');
    }
    return 0;
}
