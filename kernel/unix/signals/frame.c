/* Saves an interrupted thread's registers on its own stack, and loads them again afterwards. */
#include "base/event.h"
#include "proc/calls.h"
#include "proc/fault.h"
#include "proc/user_thread.h"
#include "spin/interrupts.h"
#include "unix/signals/state.h"
#include <string.h>

enum { RED_ZONE = 128, ARITHMETIC_FLAGS = 0xcd5 };

/* Where FXSAVE puts the control words, and the bits that this processor allows in SSE's. */
enum { X87_CONTROL = 0, SSE_CONTROL = 24, SSE_CONTROL_MASK = 28, USUAL_SSE_CONTROL_MASK = 0xffbf };

struct saved_state {
    struct handler_call call;
    uint8_t floating_point[sizeof thread_current()->context.floating_point];
};

/* Where a trap frame has each register, in the order of a ucontext_t. */
#define AT(name) offsetof(struct trap_frame, name)
static const uint8_t register_offsets[] = {AT(r8),  AT(r9),  AT(r10), AT(r11), AT(r12), AT(r13),
                                           AT(r14), AT(r15), AT(rdi), AT(rsi), AT(rbp), AT(rbx),
                                           AT(rdx), AT(rax), AT(rcx), AT(rsp), AT(rip), AT(rflags)};

static void save_registers(mcontext_t *saved, const struct trap_frame *frame)
{
    for (size_t i = 0; i < sizeof register_offsets; i++)
        memcpy(&saved->gregs[i], (const char *)frame + register_offsets[i], sizeof(uint64_t));
}

/* The program may have changed them, so it gets no say in the segments or the other flags. */
static struct trap_frame frame_from(const mcontext_t *saved)
{
    struct trap_frame frame = {.cs = USER_CODE, .ss = USER_DATA};
    for (size_t i = 0; i < sizeof register_offsets; i++)
        memcpy((char *)&frame + register_offsets[i], &saved->gregs[i], sizeof(uint64_t));
    frame.rflags = (frame.rflags & ARITHMETIC_FLAGS) | FLAG_INTERRUPTS;
    return frame;
}

static bool is_on(const stack_t *stack, user_address address)
{
    return address - (user_address)stack->ss_sp <= stack->ss_size && stack->ss_size != 0;
}

static user_address stack_top_for(const struct sigaction *action, const struct trap_frame *frame)
{
    const stack_t *stack = &thread_current()->user->signals->stack;
    if ((action->sa_flags & SA_ONSTACK) && stack->ss_size != 0 && !is_on(stack, frame->rsp))
        return (user_address)stack->ss_sp + stack->ss_size;
    return frame->rsp - RED_ZONE;
}

/* A handler starts with the floating-point state of a new program. */
static void save_floating_point(uint8_t *saved)
{
    struct context *context = &thread_current()->context;
    interrupts_disable(); /* a switch uses the same place */
    context_save_user(context);
    memcpy(saved, context->floating_point, sizeof context->floating_point);
    context_reset_user(context, context->thread_block);
    context_load_user(context);
    interrupts_restore();
}

/* The program may have changed it, and a bad control word would fault in the kernel. */
static void load_floating_point(const uint8_t *saved)
{
    struct context *context = &thread_current()->context;
    uint32_t control, allowed;
    interrupts_disable();
    context_save_user(context);
    memcpy(&allowed, context->floating_point + SSE_CONTROL_MASK, sizeof allowed);
    memcpy(&control, saved + SSE_CONTROL, sizeof control);
    control &= allowed != 0 ? allowed : USUAL_SSE_CONTROL_MASK;
    memcpy(context->floating_point, saved, sizeof context->floating_point);
    memcpy(context->floating_point + SSE_CONTROL, &control, sizeof control);
    context_load_user(context);
    interrupts_restore();
}

void frame_call_handler(struct trap_frame *frame, const struct sigaction *action,
                        const siginfo_t *info, signal_set mask)
{
    struct saved_state state = {.call = {.handler = action->sa_sigaction, .info = *info}};
    ucontext_t *context = &state.call.context;
    context->uc_stack = thread_current()->user->signals->stack;
    context->uc_sigmask.__bits = mask;
    save_registers(&context->uc_mcontext, frame);
    save_floating_point(state.floating_point);
    memcpy(&context->__sse_control, state.floating_point + SSE_CONTROL, sizeof(uint32_t));
    memcpy(&context->__x87_control, state.floating_point + X87_CONTROL, sizeof(uint16_t));

    /* It looks like a call from where the thread was, so that a backtrace goes on through it. */
    user_address place = (stack_top_for(action, frame) - sizeof state) & ~15ul;
    if (!copy_to_user(place, &state, sizeof state) ||
        !copy_to_user(place - sizeof frame->rip, &frame->rip, sizeof frame->rip)) {
        fault_end_process(SIGSEGV, "is killed: stack overflow, with no room for a signal handler");
        return;
    }
    char name[SIGNAL_NAME_SIZE];
    signal_name(info->si_signo, name);
    event_emit(EVENT_HANDLER, name);
    uint64_t interrupted_rbp = frame->rbp;
    trap_frame_call(frame, process_current()->signals->entry, place, place);
    frame->rbp = interrupted_rbp;
}

/* It leaves by the way of an interrupt, since that of a system call does not load every register.
 */
long sys_signal_return(user_address call)
{
    struct thread *self = thread_current();
    struct trap_frame *frame = context_user_frame(&self->context);
    struct saved_state state;
    if (!copy_from_user(&state, call, sizeof state))
        return -EFAULT;
    struct trap_frame resumed = frame_from(&state.call.context.uc_mcontext);
    if (resumed.rip >= USER_TOP || resumed.rsp >= USER_TOP)
        return -EFAULT;

    *frame = resumed;
    load_floating_point(state.floating_point);

    mutex_acquire(&process_lock, WAIT_FOREVER);
    self->user->signals->blocked = state.call.context.uc_sigmask.__bits & ~UNBLOCKABLE;
    signals_route(self->user->process);
    mutex_release(&process_lock);

    clear_interrupt_flag();
    user_thread_before_return(frame);
    trap_enter_user(frame);
}

long sys_signal_stack(user_address stack, user_address old)
{
    struct thread *self = thread_current();
    stack_t before = self->user->signals->stack, wanted;
    bool is_in_use = is_on(&before, context_user_frame(&self->context)->rsp);
    before.ss_flags = is_in_use ? SS_ONSTACK : before.ss_size == 0 ? SS_DISABLE : 0;
    if (stack != 0) {
        if (!copy_from_user(&wanted, stack, sizeof wanted))
            return -EFAULT;
        if (is_in_use || (wanted.ss_flags & ~SS_DISABLE))
            return is_in_use ? -EPERM : -EINVAL;
        if (wanted.ss_flags == 0 && wanted.ss_size < MINSIGSTKSZ)
            return -ENOMEM;
        self->user->signals->stack = wanted.ss_flags == 0 ? wanted : (stack_t){0};
    }
    return old != 0 ? give_to_user(old, &before, sizeof before) : 0;
}
