/* How a child ended, for both <sys/wait.h> and <stdlib.h>. */
#pragma once

#define WNOHANG 1
#define WUNTRACED 2
#define WSTOPPED WUNTRACED
#define WEXITED 4
#define WCONTINUED 8

#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WTERMSIG(status) ((status)&0x7f)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) ((signed char)(WTERMSIG(status) + 1) > 1)
#define WIFSTOPPED(status) (((status)&0xff) == 0x7f)
#define WIFCONTINUED(status) ((status) == 0xffff)
#define WCOREDUMP(status) ((status)&0x80)

/* glibc's own names for some of them, which editors suggest. */
#define __WEXITSTATUS WEXITSTATUS
#define __WTERMSIG WTERMSIG
#define __WSTOPSIG WSTOPSIG
#define __WIFEXITED WIFEXITED
#define __WIFSIGNALED WIFSIGNALED
#define __WIFSTOPPED WIFSTOPPED
#define __WIFCONTINUED WIFCONTINUED
#define __WCOREDUMP WCOREDUMP
