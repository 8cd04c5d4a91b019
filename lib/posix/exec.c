/* The exec family. With one flat set of programs and no environment, they differ only in form. */
#include "posix/internal.h"

#include <stdarg.h>
#include <unistd.h>

static int execute(const char *name, char *const argv[])
{
    return (int)__baton_with_errno(system_call(SYS_exec, name, argv));
}

static int execute_list(const char *name, const char *first, va_list rest)
{
    va_list counting;
    va_copy(counting, rest);
    size_t count = 0;
    for (const char *each = first; each; each = va_arg(counting, const char *))
        count++;
    va_end(counting);

    char *argv[count + 1];
    argv[0] = (char *)first;
    for (size_t i = 1; i <= count; i++)
        argv[i] = va_arg(rest, char *);
    return execute(name, argv);
}

PUBLIC int execv(const char *name, char *const argv[])
{
    return execute(name, argv);
}

PUBLIC int execvp(const char *name, char *const argv[])
{
    return execute(name, argv);
}

PUBLIC int execve(const char *name, char *const argv[], char *const environment[])
{
    (void)environment;
    return execute(name, argv);
}

static int execute_arguments(const char *name, const char *first, ...)
{
    va_list rest;
    va_start(rest, first);
    int result = execute_list(name, first, rest);
    va_end(rest);
    return result;
}

PUBLIC int execl(const char *, const char *, ...) __attribute__((alias("execute_arguments")));
PUBLIC int execlp(const char *, const char *, ...) __attribute__((alias("execute_arguments")));
PUBLIC int execle(const char *, const char *, ...) __attribute__((alias("execute_arguments")));
