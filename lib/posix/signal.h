/* What the library itself needs of signals. */
#pragma once

#include "posix/internal.h"

#include <signal.h>

/* As sigaction, but it returns the error number. */
int __baton_signal_action(int number, const struct sigaction *wanted, struct sigaction *old);

/* Where the kernel is to send a signal for a timer or a message queue. */
struct notice {
    int signal; /* or 0 for none */
    int thread; /* or 0 for the process */
    uintptr_t value;
};

/* Turns a program's wish into a notice, and returns 0 or an error number. For SIGEV_THREAD, a
 * thread of the library's takes the signal and starts the program's function. */
int __baton_notice_from(const struct sigevent *wish, struct notice *notice);
