/* The descriptions of signals, worded as on Linux. */
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "c/public.h"
#include "common/unix/signal_abi.h"

static const char *const descriptions[] = {
    [SIGHUP] = "Hangup",
    [SIGINT] = "Interrupt",
    [SIGQUIT] = "Quit",
    [SIGILL] = "Illegal instruction",
    [SIGTRAP] = "Trace/breakpoint trap",
    [SIGABRT] = "Aborted",
    [SIGBUS] = "Bus error",
    [SIGFPE] = "Floating point exception",
    [SIGKILL] = "Killed",
    [SIGUSR1] = "User defined signal 1",
    [SIGSEGV] = "Segmentation fault",
    [SIGUSR2] = "User defined signal 2",
    [SIGPIPE] = "Broken pipe",
    [SIGALRM] = "Alarm clock",
    [SIGTERM] = "Terminated",
    [SIGSTKFLT] = "Stack fault",
    [SIGCHLD] = "Child exited",
    [SIGCONT] = "Continued",
    [SIGSTOP] = "Stopped (signal)",
    [SIGTSTP] = "Stopped",
    [SIGTTIN] = "Stopped (tty input)",
    [SIGTTOU] = "Stopped (tty output)",
    [SIGURG] = "Urgent I/O condition",
    [SIGXCPU] = "CPU time limit exceeded",
    [SIGXFSZ] = "File size limit exceeded",
    [SIGVTALRM] = "Virtual timer expired",
    [SIGPROF] = "Profiling timer expired",
    [SIGWINCH] = "Window changed",
    [SIGIO] = "I/O possible",
    [SIGPWR] = "Power failure",
    [SIGSYS] = "Bad system call",
};

PUBLIC char *strsignal(int signal)
{
    static _Thread_local char numbered[sizeof "Unknown signal -2147483648"];
    if ((size_t)signal < sizeof descriptions / sizeof *descriptions && descriptions[signal] != NULL)
        return (char *)descriptions[signal];
    if (signal >= SIGRTMIN && signal <= SIGRTMAX)
        snprintf(numbered, sizeof numbered, "Real-time signal %d", signal - SIGRTMIN);
    else
        snprintf(numbered, sizeof numbered, "Unknown signal %d", signal);
    return numbered;
}

PUBLIC const char *sigabbrev_np(int signal)
{
    return signal >= 1 && signal <= SIGSYS ? signal_abbreviation(signal) : NULL;
}
