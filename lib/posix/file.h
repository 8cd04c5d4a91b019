/* Files, for the parts of the library that build on them. */
#pragma once

#include "common/unix/file_abi.h"
#include "posix/internal.h"

#include <fcntl.h>
#include <string.h>

/* As openat, but for the result, which is a descriptor or a negated errno. */
static inline long open_at(int folder, const char *path, int flags, mode_t mode)
{
    return cancellation_point(system_call(SYS_open, folder, path, flags, mode));
}

#define PROC_FOLDER "/proc/"

static inline bool is_in_proc(const char *path)
{
    return strncmp(path, PROC_FOLDER, strlen(PROC_FOLDER)) == 0;
}

/* For a path that the kernel does not know. The result is as open_at's. */
long __baton_open_proc_file(const char *path, int flags);

/* As open_at, for a path that the program chose, which may be in /proc. */
static inline long open_any(int folder, const char *path, int flags, mode_t mode)
{
    long result = open_at(folder, path, flags, mode);
    return result == -ENOENT ? __baton_open_proc_file(path, flags) : result;
}

/* As execve, but that it returns a negated errno. */
long __baton_execute(const char *path, char *const argv[], char *const environment[]);

/* Whether exec would find a program by this path. */
bool __baton_is_program(const char *path);

/* Turns the result of a system call that returns an int into the library's. */
static inline int int_result(long result)
{
    return (int)__baton_with_errno(result);
}

/* An enum file_kind, or a negated errno. Asking is no step for the checker. */
static inline long kind_of(int descriptor)
{
    struct file_info info = {0};
    long result = system_call(SYS_file_info, descriptor, &info);
    return result < 0 ? result : (long)info.kind;
}

#define TEMPORARY_PATH "/tmp/fileXXXXXX"

/* A descriptor for a new, empty file that has no name; or -1 with errno. */
int __baton_open_nameless(void);
