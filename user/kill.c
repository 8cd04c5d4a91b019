/* Sends a signal to processes, or to whole jobs. */
#define _GNU_SOURCE
#include "signals.h"

static const char synopsis[] = "kill [-SIGNAL] PID | %N | job:JOB ...";

/* Returns what kill() takes: a pid, or a negated job. */
static pid_t parse_target(const char *text)
{
    return strncmp(text, "job:", 4) == 0 ? -parse_number(text + 4, synopsis)
                                         : parse_number(text, synopsis);
}

int main(int argc, char **argv)
{
    int first = 1, status = 0;
    int signal = take_signal(argv, &first, synopsis);
    if (first == argc)
        usage(synopsis);
    for (int i = first; i < argc; i++)
        parse_target(argv[i]); /* a mistyped command ends nobody */

    for (int i = first; i < argc; i++) {
        if (kill(parse_target(argv[i]), signal) < 0) {
            fprintf(stderr, "kill: %s: %s\n", argv[i], strerror(errno));
            status = 1;
        }
    }
    return status;
}
