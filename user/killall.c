/* Sends a signal to every process that runs a program of that name. */
#define _GNU_SOURCE
#include "processes.h"
#include "signals.h"

#include <unistd.h>

#define SYNOPSIS "killall [-SIGNAL] NAME"

int main(int argc, char **argv)
{
    int first = 1, count, reached = 0;
    int signal = take_signal(argv, &first, SYNOPSIS);
    if (first != argc - 1)
        usage(SYNOPSIS);
    baton_thread_info_t *processes = list_processes(&count);
    for (int i = 0; i < count; i++) {
        if (strcmp(processes[i].name, argv[first]) == 0 && processes[i].pid != getpid())
            reached += kill(processes[i].pid, signal) == 0;
    }
    free(processes);
    check(reached > 0 ? 0 : ESRCH, argv[first]);
    return 0;
}
