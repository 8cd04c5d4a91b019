/* Traps: exceptions, interrupts and system calls, and the registers that they save. */
#pragma once

#include "arch/x86.h"

enum vector {
    VECTOR_DIVIDE = 0,
    VECTOR_DEBUG = 1,
    VECTOR_NMI = 2,
    VECTOR_INVALID_OPCODE = 6,
    VECTOR_DOUBLE_FAULT = 8,
    VECTOR_PAGE_FAULT = 14,
    VECTOR_X87 = 16,
    VECTOR_SIMD = 19,
    VECTOR_FIRST_INTERRUPT = 32,
    VECTOR_TIMER = 48,
    VECTOR_INPUT,
    VECTOR_RESCHEDULE,
    VECTOR_FLUSH_TLB,
    VECTOR_PATROL, /* the timer, under the checker: it only looks, and never preempts */
    VECTOR_HOST,   /* the host has sent a request */
    VECTOR_SPURIOUS = 63,
    VECTOR_COUNT
};

/* Bits of a page fault's error code. */
enum { FAULT_PRESENT = 1, FAULT_WRITE = 2, FAULT_FETCH = 16 };

/* In the order that trap_entry.S pushes them, last first. */
struct trap_frame {
    uint64_t r15, r14, r13, r12, r11, r10, r9, r8, rbp, rdi, rsi, rdx, rcx, rbx, rax;
    uint64_t vector, error;
    uint64_t rip, cs, rflags, rsp, ss;
};

struct table_pointer {
    uint16_t limit;
    const void *base;
} __attribute__((packed));

static inline bool trap_from_user(const struct trap_frame *frame)
{
    return frame->cs != KERNEL_CODE;
}

/* The layers above fill this in as the kernel boots. Each is called with interrupts disabled. */
extern struct trap_handlers {
    void (*system_call)(struct trap_frame *frame);
    void (*exception)(struct trap_frame *frame, uintptr_t page_fault_address);
    void (*non_maskable)(const struct trap_frame *frame);
    void (*patrol)(struct trap_frame *frame);
    void (*interrupts[VECTOR_COUNT])(void); /* these must not sleep; any may be NULL */
    void (*after_interrupt)(void);          /* this may switch to another thread */
    void (*before_user_mode)(struct trap_frame *frame);
} trap_handlers;

/* Loads the interrupt table on the calling CPU. */
void trap_init(void);

/* Called by trap_entry.S, with interrupts disabled. */
void trap_handle(struct trap_frame *frame);

/* Makes `frame` resume in user mode as a call of entry(argument) on the given stack. */
void trap_frame_call(struct trap_frame *frame, uintptr_t entry, uintptr_t argument,
                     uintptr_t stack_top);

/* Makes the frame of a system call resume by making that call again. */
static inline void trap_frame_repeat_call(struct trap_frame *frame, long call)
{
    frame->rip -= 2; /* the size of `syscall` */
    frame->rax = call;
}

/* In trap_entry.S. */
void syscall_entry(void);
_Noreturn void trap_enter_user(struct trap_frame *frame);

/* Copies to or from user memory. If it faults, the handler makes it go on at copy_faulted, and it
 * returns false. */
bool copy_with_faults(void *to, const void *from, size_t size);
extern const char copy_faulted[];
