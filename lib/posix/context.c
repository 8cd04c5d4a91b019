/* The parts of <ucontext.h> that C can do: signal masks, and the first frame of a new stack. */
#define _GNU_SOURCE
#include "posix/watch.h"

#include <stdarg.h>
#include <stdlib.h>
#include <ucontext.h>

_Static_assert(offsetof(ucontext_t, uc_mcontext) == 0 && offsetof(ucontext_t, __sse_control) == 184,
               "context_switch.S uses these offsets");

/* In context_switch.S. */
_Noreturn void __baton_context_load(const ucontext_t *context);
void __baton_context_start(void);

int __baton_context_save_mask(ucontext_t *context)
{
    system_call(SYS_signal_get_mask, &context->uc_sigmask);
    return 0;
}

/* A handler that the new mask lets in runs on the old stack, as it does on Linux. */
static _Noreturn void resume(const ucontext_t *context, sigset_t *old_mask)
{
    system_call(SYS_signal_set_mask, SIG_SETMASK, context->uc_sigmask.__bits, old_mask);
    __baton_context_load(context);
}

PUBLIC int setcontext(const ucontext_t *context)
{
    resume(context, NULL);
}

_Noreturn void __baton_context_swap(ucontext_t *saved, const ucontext_t *context)
{
    if (saved == context) /* a scheduler with one thread chooses that one again */
        __baton_context_save_mask(saved);
    resume(context, &saved->uc_sigmask);
}

_Noreturn void __baton_context_end(const ucontext_t *link)
{
    if (!link)
        exit(0);
    resume(link, NULL);
}

PUBLIC void makecontext(ucontext_t *context, void (*function)(void), int count, ...)
{
    static const int in_registers[] = {REG_RDI, REG_RSI, REG_RDX, REG_RCX, REG_R8, REG_R9};
    enum { IN_REGISTERS = sizeof in_registers / sizeof *in_registers };

    watch_note(NOTE_OWN_STACKS, NULL, 0, 0);
    greg_t *registers = context->uc_mcontext.gregs;
    uintptr_t top = (uintptr_t)context->uc_stack.ss_sp + context->uc_stack.ss_size;
    size_t on_stack = count > IN_REGISTERS ? count - IN_REGISTERS : 0;
    greg_t *stack = (greg_t *)((top - on_stack * sizeof *stack) & ~15UL);

    va_list arguments;
    va_start(arguments, count);
    for (int i = 0; i < count; i++)
        *(i < IN_REGISTERS ? &registers[in_registers[i]] : &stack[i - IN_REGISTERS]) =
            va_arg(arguments, greg_t);
    va_end(arguments);

    registers[REG_RIP] = (greg_t)__baton_context_start;
    registers[REG_RSP] = (greg_t)stack;
    registers[REG_RBP] = 0; /* backtraces end here */
    registers[REG_R12] = (greg_t)function;
    registers[REG_RBX] = (greg_t)context->uc_link;
}
