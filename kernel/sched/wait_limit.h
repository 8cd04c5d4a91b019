/* What may end a wait early, and how a wait ended. Every call that can sleep takes a limit. */
#pragma once

#include "common/abi.h"

enum wait_flag {
    WAIT_KILLABLE = 1,       /* thread_stop with this flag ends it */
    WAIT_CANCELLABLE = 2,    /* likewise */
    WAIT_UNTIL_STUCK = 4,    /* it is cancelled when the job would otherwise be deadlocked */
    WAIT_OUTSIDE = 8,        /* something outside the job may end it, so it is never a deadlock */
    WAIT_INTERRUPTIBLE = 16, /* thread_stop raises it in a program's thread that has a signal */
};

struct wait_limit {
    uint64_t deadline; /* a reading of clock_now */
    unsigned flags;
};

#define WAIT_FOREVER ((struct wait_limit){DEADLINE_NEVER, 0})
#define WAIT_UNLESS_KILLED ((struct wait_limit){DEADLINE_NEVER, WAIT_KILLABLE | WAIT_INTERRUPTIBLE})
#define WAIT_UNTIL(deadline) ((struct wait_limit){deadline, 0})
#define NO_WAIT WAIT_UNTIL(DEADLINE_NOW) /* only try */

enum wait_result {
    WAIT_OK,
    WAIT_TIMED_OUT, /* also a try that failed */
    WAIT_KILLED,
    WAIT_CANCELLED,
    WAIT_CLOSED, /* there is nothing to wait for any more */
    WAIT_INTERRUPTED,
};
