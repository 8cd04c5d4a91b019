/* Running a command line in the shell. */
#include <stdlib.h>

#include "c/public.h"
#include "c/shell.h"

enum { COMMAND_NOT_FOUND = 127 };

extern char **environ;

void __baton_become_shell(const char *command)
{
    const char *argv[] = {"sh", "-c", command, NULL};
    system_call(SYS_exec, argv[0], argv, environ);
    for (;;)
        system_call(SYS_exit, COMMAND_NOT_FOUND);
}

int __baton_await_shell(long child)
{
    int status = -1;
    long result;
    while ((result = system_call(SYS_wait, child, &status, 0)) == -EINTR)
        continue;
    if (__baton_with_errno(result) < 0)
        __baton_test_cancel();
    return status;
}

PUBLIC int system(const char *command)
{
    if (command == NULL)
        return 1;
    /* The child goes straight to exec, so it needs none of the care that fork() takes. */
    long child = __baton_with_errno(system_call(SYS_fork));
    if (child == 0)
        __baton_become_shell(command);
    return child > 0 ? __baton_await_shell(child) : -1;
}
