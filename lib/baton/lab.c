/* The two ways in which a lab's program stops: its test is over, or a function is missing. */
#include <baton/lab.h>

#include "c/fail.h"
#include "posix/internal.h"

void lab_complete(void)
{
    for (;;)
        system_call(SYS_exit, 0, EXIT_TEST_COMPLETE);
}

void __baton_lab_unfinished(const char *function)
{
    __baton_fail("%.200s is not written yet", function);
}
