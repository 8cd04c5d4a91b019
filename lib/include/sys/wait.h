/* Waiting for a child process, and reading how it ended. */
#pragma once

#include <bits/wait_status.h>
#include <signal.h>
#include <sys/types.h>

#define WAIT_ANY (-1)
#define WAIT_MYPGRP 0

pid_t wait(int *);
pid_t waitpid(pid_t, int *, int);

/* These two fill in no usage but zeros. */
struct rusage;
pid_t wait3(int *, int, struct rusage *);
pid_t wait4(pid_t, int *, int, struct rusage *);

/* It always reports a child that has ended, as if given WEXITED. */
typedef enum { P_ALL, P_PID, P_PGID } idtype_t;
int waitid(idtype_t, id_t, siginfo_t *, int);
