/* The hook before an instruction of inline assembly: see tools/batonlib/checking/assembly.py.
 *
 * That code may keep a value in any register, and in the flags. The caller has saved rdi, rsi and
 * rdx, in which it passes the access, its address and its size, and this saves the rest.
 */
    .section .text.__baton_assembly_hook, "ax"
    .globl __baton_assembly_hook
__baton_assembly_hook:
    push %rbp
    mov %rsp, %rbp
    pushfq
    .irp name, rax, rcx, r8, r9, r10, r11
    push %\name
    .endr
    mov %rax, %rcx /* what a cmpxchg expects */
    and $-16, %rsp
    call __baton_before_instruction
    lea -56(%rbp), %rsp
    .irp name, r11, r10, r9, r8, rcx, rax
    pop %\name
    .endr
    popfq
    pop %rbp
    ret

    .section .note.GNU-stack, "", @progbits
