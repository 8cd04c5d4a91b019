/* Sends a system call to its handler. */
#include "syscall/syscall.h"
#include "debug/event.h"
#include "proc/attachment.h"
#include "proc/user_thread.h"
#include "sync/atomic.h"

/* Every argument is an integer in a register, so one type of call serves every handler. */
typedef long handler(uint64_t, uint64_t, uint64_t, uint64_t, uint64_t);

static handler *const handlers[SYSTEM_CALL_COUNT] = {
#define SYSTEM_CALL(name, parameters) (handler *)(void (*)(void))sys_##name,
#include "common/system_calls.h"
#undef SYSTEM_CALL
};

void syscall_handle(struct trap_frame *frame)
{
    const struct thread *self = thread_current();
    set_interrupt_flag();
    event_emit(EVENT_CALL, frame);
    if (frame->rax < SYSTEM_CALL_COUNT)
        frame->rax =
            handlers[frame->rax](frame->rdi, frame->rsi, frame->rdx, frame->r10, frame->r8);
    else
        frame->rax = -ENOSYS;
    event_emit(EVENT_RETURN, frame);
    if (self->uses[0].attachment != NULL)
        attachment_close_all();
    clear_interrupt_flag();
    if (atomic_load(&self->stops) != 0)
        user_thread_before_return(frame);
}

static struct wait_limit limit_for(uint64_t deadline, bool is_cancellation_point)
{
    struct wait_limit limit = {deadline, WAIT_KILLABLE};
    if (deadline == DEADLINE_NOW)
        return limit;
    struct thread_block block = user_thread_block();
    if (!block.cancel_disabled && (is_cancellation_point || block.cancel_asynchronous))
        limit.flags |= WAIT_CANCELLABLE;
    return limit;
}

struct wait_limit user_limit(uint64_t deadline)
{
    return limit_for(deadline, false);
}

bool cancellation_point(uint64_t deadline, struct wait_limit *limit)
{
    *limit = limit_for(deadline, true);
    return !(atomic_load(&thread_current()->stops) & limit->flags);
}
