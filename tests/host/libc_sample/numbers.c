/* Samples printf, scanf, strtol and strtod. */
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sample.h"

static void show(const char *size, const char *conversions, ...)
{
    char format[32] = "%";
    char conversion = conversions[below((int)strlen(conversions))];
    /* glibc loses the zeros of %#g when rounding carries, as in 999999.5. */
    const char *flags = strchr("gG", conversion) != NULL ? "-|+| |0" : "-|+| |#|0";
    append_pieces(format, strchr("sc", conversion) != NULL ? "-" : flags, 3);
    append_pieces(format, "1|5|12|30", 1);
    append_pieces(format, ".|.0|.1|.2|.3|.7|.13|.17|.40", 1);
    sprintf(format + strlen(format), "%s%c", size, conversion);

    char text[400];
    va_list arguments;
    va_start(arguments, conversions);
    int length = vsnprintf(text, below(8) == 0 ? 6 : sizeof text, format, arguments);
    va_end(arguments);
    printf("printf %s %d [%s]\n", format, length, text);
}

void sample_printf(void)
{
    static const char *const short_sizes[] = {"", "h", "hh"};
    static const char *const long_sizes[] = {"l", "ll", "z", "j", "t"};
    static const char *const words[] = {"", "a", "semaphore", "a rather longer piece of text"};
    long integer = random_long();
    show(PICK(short_sizes), "diuoxX", (int)integer);
    show(PICK(long_sizes), "diuoxX", integer);
    show("", "s", PICK(words));
    show("", "c", 'a' + below(26));
    show("", "fFeEgGaA", random_double());
    long double wide = (long double)integer / 7;
    show("L", "fega", ldexpl(wide, below(16) == 0 ? below(32900) - 16500 : 0));
    int width = below(20) - 10;
    printf("printf [%*.*d] %p %%\n", width, below(8) - 3, (int)integer, (void *)integer);
}

static void parse_integer(const char *text)
{
    static const int bases[] = {0, 0, 2, 8, 10, 10, 16, 36};
    int base = PICK(bases);
    char *end;
    errno = 0;
    long value = strtol(text, &end, base);
    printf("strtol [%s] %d: %ld %td %d", text, base, value, end - text, errno);
    errno = 0;
    unsigned long unsigned_value = strtoul(text, &end, base);
    printf(" %lu %td %d\n", unsigned_value, end - text, errno);
}

static void parse_float(const char *text)
{
    char *end;
    errno = 0;
    double value = strtod(text, &end);
    printf("strtod [%s]: %a %td %d", text, value, end - text, errno);
    printf(" %a %La\n", strtof(text, NULL), strtold(text, NULL));
}

void sample_parsing(void)
{
    char text[256] = "";
    append_pieces(text, " |-|+|0|0x|0X", 2);
    append_pieces(text, "0|1|7|9|f|Z|922337203685477580|1844674407370955161|5|6|8|.", 4);
    parse_integer(text);

    text[0] = '\0';
    append_pieces(text, " |-|+|0x|0|inf|INFINITY|nan|nan(1)|in|.", 2);
    append_pieces(text, "0|1|5|8|25|.|000000|9007199254740993|17976931348623158|c", 5);
    append_pieces(text, "e|e+|e5|E-7|e308|e-308|e-324|e-4950|e4931|e99999999999|p3|p-1074|P1023",
                  1);
    parse_float(text);

    /* The hardest input lies halfway between two doubles, or very nearly. */
    double value = random_double();
    int exponent = 0;
    frexp(value, &exponent);
    snprintf(text, sizeof text, "%.*Le", below(70), value + ldexpl(1, exponent - 54));
    parse_float(text);
}

void sample_scanf(void)
{
    char text[128] = "";
    append_pieces(text, " | |\t|12|-7|+30|017|0x1F |2.5|.5|1e3 |99999999999999999999|wz|Q|,|%|]",
                  7);
    char format[64] = "";
    for (int i = 0; i < 3; i++)
        append_pieces(format,
                      "%d|%2d|%i|%lu|%hhd|%ho|%lx|%f|%lf|%3lf|%Lg|%s|%3s|%c| %c|%[0-9]|%[^ "
                      ",]|%[]w-z]|%*d|%*s|,|%%| |%n",
                      1);
    strcat(format, "%n");

    _Alignas(16) unsigned char stored[4][128] = {{0}};
    int count = sscanf(text, format, stored[0], stored[1], stored[2], stored[3]);
    printf("scanf [%s] [%s]: %d", text, format, count);
    for (int i = 0; i < 4; i++) {
        int size = 10; /* of a long double, without its padding */
        while (size > 1 && stored[i][size - 1] == 0)
            size--;
        for (int j = 0; j < size; j++)
            printf(j == 0 ? " %02x" : "%02x", stored[i][j]);
    }
    putchar('\n');
}
