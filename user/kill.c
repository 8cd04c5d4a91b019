/* Sends a signal to processes, or to whole jobs. */
#define _GNU_SOURCE
#include "utility.h"

#include <ctype.h>
#include <limits.h>
#include <signal.h>

static const char synopsis[] = "kill [-SIGNAL] PID | %N | job:JOB ...";

static int parse_number(const char *text)
{
    char *end;
    long number = strtol(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || *end || number > INT_MAX)
        usage(synopsis);
    return (int)number;
}

static int parse_signal(const char *text)
{
    const char *name = strncmp(text, "SIG", 3) == 0 ? text + 3 : text;
    for (int signal = 1; signal <= SIGSYS; signal++)
        if (strcmp(name, sigabbrev_np(signal)) == 0)
            return signal;
    if (strncmp(name, "RTMIN", 5) == 0 && (name[5] == '\0' || name[5] == '+')) {
        int offset = name[5] == '+' ? parse_number(name + 6) : 0;
        if (offset <= SIGRTMAX - SIGRTMIN)
            return SIGRTMIN + offset;
    }
    return parse_number(text);
}

/* Returns what kill() takes: a pid, or a negated job. */
static pid_t parse_target(const char *text)
{
    return strncmp(text, "job:", 4) == 0 ? -parse_number(text + 4) : parse_number(text);
}

int main(int argc, char **argv)
{
    int first = 1, signal = SIGTERM, status = 0;
    if (argc > 1 && argv[1][0] == '-')
        signal = parse_signal(argv[first++] + 1);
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
