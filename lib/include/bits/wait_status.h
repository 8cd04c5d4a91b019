/* How a child ended, for both <sys/wait.h> and <stdlib.h>. */
#pragma once

#define WNOHANG 1
#define WUNTRACED 2  /* accepted, though no process ever stops */
#define WCONTINUED 8 /* likewise */

#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WTERMSIG(status) ((status)&0x7f)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0)
#define WIFSTOPPED(status) (((status)&0xff) == 0x7f)
#define WIFCONTINUED(status) ((status) == 0xffff)
#define WCOREDUMP(status) ((status)&0x80)
