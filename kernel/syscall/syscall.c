/* Sends a system call to its handler. */
#include "syscall/syscall.h"
#include "arch/atomic.h"
#include "base/event.h"
#include "ipc/object.h"
#include "proc/calls.h"

/* A handler whose folder is left out of the kernel is NULL. */
#define SYSTEM_CALL(name, parameters) long sys_##name parameters __attribute__((weak));
#include "common/system_calls.h"
#undef SYSTEM_CALL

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
    uint64_t call = frame->rax;
    if (call < SYSTEM_CALL_COUNT && handlers[call] != NULL)
        frame->rax = handlers[call](frame->rdi, frame->rsi, frame->rdx, frame->r10, frame->r8);
    else
        frame->rax = -ENOSYS;
    event_emit(EVENT_RETURN, frame);
    if (self->user->use.object != NULL)
        object_close(&self->user->use);
    clear_interrupt_flag();
    if (atomic_load(&self->stops) != 0)
        user_thread_after_call(frame, (long)call);
}
