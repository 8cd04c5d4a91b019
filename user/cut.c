/* Prints some fields or characters of each line. */
#include "lines.h"

#include <limits.h>

#define SYNOPSIS "cut [-d SEPARATOR] -f LIST | -c LIST [FILE...]"

static const char *list; /* such as 1,3-5,7- */
static char separator = '\t';
static bool by_fields;

static bool is_wanted(long place)
{
    bool wanted = false;
    char *next = (char *)list;
    do {
        long first = *next == '-' ? 1 : strtol(next, &next, 10), last = first;
        if (*next == '-')
            last = *++next == ',' || *next == '\0' ? LONG_MAX : strtol(next, &next, 10);
        if (first < 1 || last < first || (*next != ',' && *next != '\0'))
            usage(SYNOPSIS);
        wanted |= first <= place && place <= last;
    } while (*next++ == ',');
    return wanted;
}

static void print(char *line, const char *file)
{
    (void)file;
    char *rest = line;
    if (!by_fields) {
        for (; *rest != '\0'; rest++)
            if (is_wanted(rest - line + 1))
                putchar(*rest);
    } else if (strchr(line, separator) == NULL) {
        fputs(line, stdout);
    } else {
        const char separators[] = {separator, '\0'};
        for (long place = 1, printed = 0; rest != NULL; place++) {
            const char *field = strsep(&rest, separators);
            if (is_wanted(place))
                printf("%s%s", printed++ > 0 ? separators : "", field);
        }
    }
    putchar('\n');
    free(line);
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "d:f:c:b:")) != -1;) {
        if (option == '?' || (option == 'd' && strlen(optarg) != 1))
            usage(SYNOPSIS);
        if (option == 'd')
            separator = *optarg;
        else
            list = optarg;
        by_fields |= option == 'f';
    }
    if (list == NULL)
        usage(SYNOPSIS);
    is_wanted(1); /* a bad list is refused even if there is no input */
    for_each_line(argc, argv, print);
    return 0;
}
