/* System calls by which the C library tells of what a program does, and of what it does wrong. */
#include "base/report.h"
#include "proc/calls.h"
#include "proc/fault.h"
#include <signal.h>
#include <string.h>

long sys_misuse(int misuse, user_address object)
{
    if (misuse < 0 || misuse >= MISUSE_COUNT)
        return -EINVAL;
    fault_warn(misuse, object);
    return 0;
}

long sys_fail(user_address text, int whole_job)
{
    char why[520] = "fails: ";
    size_t used = strlen(why);
    if (copy_string_from_user(why + used, text, sizeof why - used) == -EFAULT)
        strlcpy(why, "fails", sizeof why);
    report_clean(why);
    fault_end_process(SIGABRT, why);
    if (whole_job)
        process_kill(-thread_current()->job->id, SIGABRT);
    return 0;
}
