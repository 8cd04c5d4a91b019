/* How the end of a wait is told to a program. */
#pragma once

#include "sched/wait_limit.h"
#include <errno.h>

static inline long wait_error(enum wait_result result)
{
    static const int errors[] = {
        [WAIT_OK] = 0,
        [WAIT_TIMED_OUT] = ETIMEDOUT,
        [WAIT_KILLED] = EINTR, /* never seen: the thread ends before it returns */
        [WAIT_CANCELLED] = ECANCELED,
        [WAIT_CLOSED] = ESRCH,
        [WAIT_INTERRUPTED] = EINTR,
    };
    return -errors[result];
}
