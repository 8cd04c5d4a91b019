/* Works out what may end a program's wait, and acts on what has ended it. */
#include "proc/stops.h"
#include "mem/user_memory.h"
#include "proc/signal.h"
#include "proc/user_thread.h"

enum { RED_ZONE = 128 };

struct thread_block user_thread_block(void)
{
    struct thread_block block;
    if (!copy_from_user(&block, thread_current()->context.thread_block, sizeof block))
        block = (struct thread_block){.cancel_disabled = 1};
    return block;
}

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

static void divert_if_cancelled(struct trap_frame *frame)
{
    struct thread_block block = user_thread_block();
    user_address entry = (user_address)block.cancel_entry;
    if (block.cancel_asynchronous && !block.cancel_disabled && entry < USER_TOP)
        trap_frame_call(frame, entry, 0, frame->rsp - RED_ZONE);
}

void user_thread_after_call(struct trap_frame *frame, long call)
{
    struct thread *self = thread_current();
    /* A stop that comes while interrupts are enabled here sends no second interrupt: look again. */
    for (unsigned done = 0, stops; (stops = atomic_load(&self->stops) & ~done) != 0;) {
        set_interrupt_flag();
        if (stops & WAIT_KILLABLE)
            user_thread_exit();
        if (stops & WAIT_CANCELLABLE)
            divert_if_cancelled(frame);
        done |= stops;
        if ((stops & WAIT_INTERRUPTIBLE) && signal_hooks->deliver(frame, call))
            done &= ~WAIT_INTERRUPTIBLE;
        call = NO_SYSTEM_CALL;
        clear_interrupt_flag();
    }
}

void user_thread_before_return(struct trap_frame *frame)
{
    user_thread_after_call(frame, NO_SYSTEM_CALL);
}
