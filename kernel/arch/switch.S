/* switch_stacks(uintptr_t *save, uintptr_t load): suspends one thread and resumes another.
 * To each it looks like an ordinary call, so only the registers that a callee keeps are saved. */
    .text
    .globl switch_stacks
switch_stacks:
    push %rbp
    push %rbx
    push %r12
    push %r13
    push %r14
    push %r15
    mov %rsp, (%rdi)
    mov %rsi, %rsp
    pop %r15
    pop %r14
    pop %r13
    pop %r12
    pop %rbx
    pop %rbp
    ret

    .section .note.GNU-stack, "", @progbits
