/* Prints a range of whole numbers. */
#include "utility.h"

#include <limits.h>

#define SYNOPSIS "seq [FIRST [STEP]] LAST"

static long parse(const char *text)
{
    char *end;
    long number = strtol(text, &end, 10);
    if (end == text || *end != '\0' || number < INT_MIN || number > INT_MAX)
        usage(SYNOPSIS);
    return number;
}

int main(int argc, char **argv)
{
    if (argc < 2 || argc > 4)
        usage(SYNOPSIS);
    long first = argc > 2 ? parse(argv[1]) : 1, step = argc > 3 ? parse(argv[2]) : 1;
    long last = parse(argv[argc - 1]);
    if (step == 0)
        usage(SYNOPSIS);
    for (long number = first; step > 0 ? number <= last : number >= last; number += step)
        check(printf("%ld\n", number) < 0 ? errno : 0, "seq");
    return 0;
}
