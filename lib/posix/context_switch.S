/* The parts of <ucontext.h> that touch registers. context.c has the rest, and pins the offsets. */

#define R8 0
#define R9 8
#define R12 32
#define R13 40
#define R14 48
#define R15 56
#define RDI 64
#define RSI 72
#define RBP 80
#define RBX 88
#define RDX 96
#define RCX 112
#define RSP 120
#define RIP 128
#define SSE_CONTROL 184
#define X87_CONTROL 188

/* Saves what a call must preserve in the context at %rdi, which will resume in our caller. */
.macro save_caller
    mov %rbx, RBX(%rdi)
    mov %rbp, RBP(%rdi)
    mov %r12, R12(%rdi)
    mov %r13, R13(%rdi)
    mov %r14, R14(%rdi)
    mov %r15, R15(%rdi)
    lea 8(%rsp), %rax
    mov %rax, RSP(%rdi)
    mov (%rsp), %rax
    mov %rax, RIP(%rdi)
    stmxcsr SSE_CONTROL(%rdi)
    fnstcw X87_CONTROL(%rdi)
.endm

    .text
    .weak getcontext, swapcontext
    .global __baton_context_load, __baton_context_start

getcontext:
    save_caller
    jmp __baton_context_save_mask /* which returns 0 to our caller */

swapcontext:
    save_caller
    jmp __baton_context_swap

/* All of the context is read before the stack changes, since it may lie on either stack. */
__baton_context_load:
    ldmxcsr SSE_CONTROL(%rdi)
    fldcw X87_CONTROL(%rdi)
    mov RBX(%rdi), %rbx
    mov RBP(%rdi), %rbp
    mov R12(%rdi), %r12
    mov R13(%rdi), %r13
    mov R14(%rdi), %r14
    mov R15(%rdi), %r15
    mov RSI(%rdi), %rsi
    mov RDX(%rdi), %rdx
    mov RCX(%rdi), %rcx
    mov R8(%rdi), %r8
    mov R9(%rdi), %r9
    mov RSP(%rdi), %r10
    mov RIP(%rdi), %r11
    mov RDI(%rdi), %rdi
    xor %eax, %eax
    mov %r10, %rsp
    jmp *%r11

/* makecontext has left the function in %r12, and uc_link in %rbx. */
__baton_context_start:
    call *%r12
    mov %rbx, %rdi
    call __baton_context_end

    .section .note.GNU-stack, "", @progbits
