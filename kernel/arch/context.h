/* The processor state that belongs to a thread, and the switch from one thread's to another's. */
#pragma once

#include "arch/trap.h"

struct context {
    uintptr_t stack_pointer; /* while the thread is not running */
    uintptr_t stack_top;

    /* Only threads that run in user mode have these: the kernel uses no floating point. */
    bool has_user_state;
    uintptr_t thread_block;
    _Alignas(16) uint8_t floating_point[512];
};

/* The first switch to the context calls `start`. */
void context_init(struct context *context, uintptr_t stack_top, void (*start)(void));

/* Gives a context fresh user state. */
void context_reset_user(struct context *context, uintptr_t thread_block);

/* Moves user state between the running thread's registers and a context. */
void context_save_user(struct context *context);
void context_load_user(const struct context *context);

/* Returns when something switches back to `from`. Interrupts must be disabled. */
void context_switch(struct context *from, struct context *to);

/* The user-mode registers of a thread that is in the kernel. */
static inline struct trap_frame *context_user_frame(const struct context *context)
{
    return (struct trap_frame *)context->stack_top - 1;
}

/* The frame pointer of a thread that is not running, for a backtrace. */
uintptr_t context_frame_pointer(const struct context *context);
