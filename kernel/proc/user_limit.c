/* Works out what may end a program's wait, from the state of its thread. */
#include "proc/user_limit.h"
#include "proc/user_thread.h"
#include "sync/atomic.h"

static struct wait_limit limit_for(uint64_t deadline, bool is_cancellation_point)
{
    struct wait_limit limit = {deadline, WAIT_KILLABLE};
    if (deadline == DEADLINE_NOW)
        return limit;
    struct thread_block block = user_thread_block();
    if (!block.cancel_disabled && (is_cancellation_point || block.cancel_asynchronous))
        limit.flags |= WAIT_CANCELLABLE;
    if (!block.forking && (block.library_locks == 0 || block.resting))
        limit.flags |= WAIT_INTERRUPTIBLE;
    return limit;
}

struct wait_limit user_limit(uint64_t deadline)
{
    return limit_for(deadline, false);
}

bool cancellation_point(uint64_t deadline, struct wait_limit *limit)
{
    *limit = limit_for(deadline, true);
    return !(atomic_load(&thread_current()->stops) & limit->flags & ~WAIT_INTERRUPTIBLE);
}
