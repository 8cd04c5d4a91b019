/* Waits for a number of seconds, such as 2 or 0.5. */
#include "utility.h"

#include <time.h>

int main(int argc, char **argv)
{
    char *end = NULL;
    double seconds = argc == 2 ? strtod(argv[1], &end) : -1;
    if (!(seconds >= 0 && seconds <= 1e9) || end == argv[1] || *end)
        usage("sleep SECONDS");

    struct timespec span = {.tv_sec = (time_t)seconds};
    span.tv_nsec = (long)((seconds - (double)span.tv_sec) * 1e9);
    check(nanosleep(&span, NULL) < 0 ? errno : 0, "sleep");
    return 0;
}
