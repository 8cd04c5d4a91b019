/* Reading a signal's name or number, for kill and killall. It needs _GNU_SOURCE. */
#pragma once

#include "utility.h"

#include <ctype.h>
#include <limits.h>
#include <signal.h>

static inline int parse_number(const char *text, const char *synopsis)
{
    char *end;
    long number = strtol(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || *end || number > INT_MAX)
        usage(synopsis);
    return (int)number;
}

/* Takes -SIGNAL or -s SIGNAL from `argv[*next]` on, if it is there. */
static inline int take_signal(char **argv, int *next, const char *synopsis)
{
    if (argv[*next] == NULL || argv[*next][0] != '-')
        return SIGTERM;
    const char *text = argv[(*next)++] + 1;
    if (strcmp(text, "s") == 0 && argv[*next] != NULL)
        text = argv[(*next)++];
    const char *name = text + (strncmp(text, "SIG", 3) == 0 ? 3 : 0);
    for (int signal = 1; signal <= SIGSYS; signal++)
        if (strcmp(name, sigabbrev_np(signal)) == 0)
            return signal;
    if (strncmp(name, "RTMIN", 5) == 0 && (name[5] == '\0' || name[5] == '+')) {
        int offset = name[5] == '+' ? parse_number(name + 6, synopsis) : 0;
        if (offset <= SIGRTMAX - SIGRTMIN)
            return SIGRTMIN + offset;
    }
    return parse_number(text, synopsis);
}
