/* Processes, descriptors, sleeping, and what the system supports. */
#pragma once

#include <bits/getopt.h>
#include <bits/unistd_files.h>
#include <bits/unistd_options.h>
#include <bits/unistd_processes.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

long sysconf(int);
/* The limits are the same for every name, which need not exist. */
long pathconf(const char *, int);
int getpagesize(void);
int getdtablesize(void);
int gethostname(char *, size_t);
int getentropy(void *, size_t);
char *ttyname(int);

pid_t fork(void);
pid_t vfork(void);
void _exit(int) __attribute__((__noreturn__));
pid_t getpid(void);
pid_t getppid(void);
pid_t gettid(void);
long syscall(long, ...);
int nice(int);

/* A program starts as root. Another user differs only in which named semaphores it may use. */
uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
int setuid(uid_t);
int seteuid(uid_t);
int setreuid(uid_t, uid_t);
int setgid(gid_t);
int setegid(gid_t);
int setregid(gid_t, gid_t);
int getgroups(int, gid_t[]);
char *getlogin(void);
int getlogin_r(char *, size_t);

/* These run a bundled program. Any folder before its name is ignored. */
int execv(const char *, char *const[]);
int execvp(const char *, char *const[]);
int execve(const char *, char *const[], char *const[]);
int execl(const char *, const char *, ...);
int execlp(const char *, const char *, ...);
int execle(const char *, const char *, ...);

#ifdef _GNU_SOURCE
extern char **environ;
int execvpe(const char *, char *const[], char *const[]);

/* Repeats a call for as long as a signal interrupts it. It needs <errno.h>. */
#define TEMP_FAILURE_RETRY(call)                                                                   \
    (__extension__({                                                                               \
        long __result;                                                                             \
        while ((__result = (long)(call)) == -1 && errno == EINTR)                                  \
            continue;                                                                              \
        __result;                                                                                  \
    }))
#endif
