/* Running a command line in the shell. */
#include <stdlib.h>

#include "c/public.h"

enum { COMMAND_NOT_FOUND = 127 };

PUBLIC int system(const char *command)
{
    if (command == NULL)
        return 1;
    /* The child goes straight to exec, so it needs none of the care that fork() takes. */
    const char *argv[] = {"sh", "-c", command, NULL};
    long child = __baton_with_errno(system_call(SYS_fork));
    if (child == 0) {
        system_call(SYS_exec, argv[0], argv);
        system_call(SYS_exit, COMMAND_NOT_FOUND);
    }
    int status = -1;
    if (child > 0 && __baton_with_errno(system_call(SYS_wait, child, &status, 0)) < 0)
        __baton_test_cancel();
    return status;
}
