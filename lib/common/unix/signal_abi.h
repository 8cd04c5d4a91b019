/* What the kernel and the C library agree on about signals. */
#pragma once

#include <signal.h>
#include <stdint.h>
#include <sys/wait.h>

enum {
    QUEUED_SIGNAL_LIMIT = 4096, /* that wait for one process and its threads */
    INTERVAL_TIMERS = 3,
    ALARM_LIMIT = INTERVAL_TIMERS + 64,
};

/* It lies on the stack, below the floating-point registers of the interrupted thread. */
struct handler_call {
    void (*handler)(int, siginfo_t *, void *);
    siginfo_t info;
    ucontext_t context; /* the thread resumes with its registers and mask, which may be changed */
};

/* The time that an alarm follows. */
enum alarm_clock { ALARM_REAL_TIME, ALARM_PROCESS_CPU, ALARM_CREATOR_CPU };

/* In nanoseconds. */
struct alarm_setting {
    uint64_t time;     /* until it rings; 0 if it is off */
    uint64_t interval; /* 0 to ring once */
    int is_deadline;   /* when setting: `time` is a deadline, and not a delay */
    int overruns;      /* when reading: the rings that were lost while its last signal waited */
};

/* Such as "INT" for SIGINT. The signal is from 1 to SIGSYS. */
static inline const char *signal_abbreviation(int signal)
{
    static const char *const names[] = {
        "",     "HUP",  "INT",  "QUIT", "ILL",    "TRAP",   "ABRT",  "BUS",  "FPE",  "KILL", "USR1",
        "SEGV", "USR2", "PIPE", "ALRM", "TERM",   "STKFLT", "CHLD",  "CONT", "STOP", "TSTP", "TTIN",
        "TTOU", "URG",  "XCPU", "XFSZ", "VTALRM", "PROF",   "WINCH", "IO",   "PWR",  "SYS"};
    return names[signal];
}

/* What SIGCHLD and waitid tell of a child, from its status as wait gives it. */
static inline siginfo_t child_signal_info(pid_t child, int status)
{
    siginfo_t info = {.si_signo = SIGCHLD, .si_pid = child, .si_status = WEXITSTATUS(status)};
    info.si_code = WIFSTOPPED(status) ? CLD_STOPPED : CLD_EXITED;
    if (WIFCONTINUED(status) || WIFSIGNALED(status)) {
        info.si_code = WIFCONTINUED(status) ? CLD_CONTINUED : CLD_KILLED;
        info.si_status = WIFCONTINUED(status) ? SIGCONT : WTERMSIG(status);
    }
    return info;
}
