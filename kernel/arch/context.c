/* Saves one thread's registers and loads another's. */
#include "arch/context.h"
#include "arch/cpu.h"
#include <string.h>

/* What switch_stacks leaves on the stack of the thread that it suspends. */
struct switch_frame {
    uint64_t r15, r14, r13, r12, rbx, rbp, return_address;
};

void switch_stacks(uintptr_t *save, uintptr_t load);

void context_init(struct context *context, uintptr_t stack_top, void (*start)(void))
{
    context->stack_top = stack_top;
    uint64_t *no_caller = (uint64_t *)context_user_frame(context) - 1;
    struct switch_frame *frame = (struct switch_frame *)no_caller - 1;
    *no_caller = 0;
    *frame = (struct switch_frame){.return_address = (uintptr_t)start};
    context->stack_pointer = (uintptr_t)frame;
}

void context_reset_user(struct context *context, uintptr_t thread_block)
{
    /* The x87 and SSE control words, at their places in FXSAVE's layout: no exception traps. */
    const uint16_t x87_control = 0x037f, sse_control = 0x1f80;
    memset(context->floating_point, 0, sizeof context->floating_point);
    memcpy(context->floating_point, &x87_control, sizeof x87_control);
    memcpy(context->floating_point + 24, &sse_control, sizeof sse_control);
    context->thread_block = thread_block;
    context->has_user_state = true;
}

void context_save_user(struct context *context)
{
    __asm__ volatile("fxsave64 %0" : "=m"(context->floating_point));
}

void context_load_user(const struct context *context)
{
    __asm__ volatile("fxrstor64 %0" : : "m"(context->floating_point));
    write_msr(MSR_FS_BASE, context->thread_block);
}

void context_switch(struct context *from, struct context *to)
{
    struct cpu *cpu = this_cpu();
    cpu->kernel_stack = to->stack_top;
    cpu->task_state.kernel_stack = to->stack_top;
    if (from->has_user_state)
        context_save_user(from);
    if (to->has_user_state)
        context_load_user(to);
    switch_stacks(&from->stack_pointer, to->stack_pointer);
}

uintptr_t context_frame_pointer(const struct context *context)
{
    return context->stack_pointer + offsetof(struct switch_frame, rbp);
}
