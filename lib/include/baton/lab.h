/* What a lab's tests and its unfinished functions call: see docs/lab-format.md. */
#pragma once

#ifdef BATON_KERNEL

#include "debug/panic.h"
#include "dev/clock.h"

#define lab_unfinished() panic("%s is not written yet", __func__)

/* For a starter that polls: sleeps a little. WAIT_OK means that the limit allows another look. */
static inline enum wait_result lab_nap(struct wait_limit limit)
{
    struct wait_limit nap = {clock_now() + 5 * MILLISECOND, limit.flags};
    enum wait_result result = thread_sleep(nap);
    return result == WAIT_TIMED_OUT && clock_now() < limit.deadline ? WAIT_OK : result;
}

#else

/* Ends the program, and is the only way for a test to pass. A submission may not call it. */
_Noreturn void lab_complete(void);

/* Stands in for a function's body, and fails with that function's name. */
#define lab_unfinished() __baton_lab_unfinished(__func__)
_Noreturn void __baton_lab_unfinished(const char *function);

#endif
