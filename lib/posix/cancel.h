/* How the library acts on a cancellation, and holds one back. */
#pragma once

#include <errno.h>

/* The parts of block.cancel_disabled: the program's own choice, and a count of the library's. */
enum { CANCEL_REFUSED = 1, CANCEL_HOLD = 2 };

/* A cancellation point; it does nothing while the caller holds a library lock. */
void __baton_test_cancel(void);

/* Runs the clean-up handlers and ends the caller as cancelled. */
_Noreturn void __baton_cancel_now(void);
/* These nest. The last to allow it lets a pending asynchronous cancellation act, and a signal
 * handler that was put off. */
void __baton_cancel_hold(void);
void __baton_cancel_allow(void);

/* Passes on the result of a system call that is a cancellation point. */
static inline long cancellation_point(long result)
{
    if (result == -ECANCELED)
        __baton_cancel_now();
    return result;
}
