/* setjmp and longjmp. A jmp_buf holds the registers that a call must preserve, then the stack
 * pointer, the return address, whether the signal mask was saved, and that mask. */

    .text
    .weak setjmp, _setjmp, sigsetjmp, longjmp, _longjmp, siglongjmp

setjmp:
_setjmp:
    xor %esi, %esi
sigsetjmp:
    mov %rbx, 0(%rdi)
    mov %rbp, 8(%rdi)
    mov %r12, 16(%rdi)
    mov %r13, 24(%rdi)
    mov %r14, 32(%rdi)
    mov %r15, 40(%rdi)
    lea 8(%rsp), %rax
    mov %rax, 48(%rdi)
    mov (%rsp), %rax
    mov %rax, 56(%rdi)
    jmp __baton_jump_save_mask /* which returns 0 to our caller */

longjmp:
_longjmp:
siglongjmp:
    push %rdi
    push %rsi
    push %rsi /* to align the stack */
    call __baton_jump_restore_mask
    pop %rsi
    pop %rsi
    pop %rdi
    mov $1, %eax /* 0 would look like setjmp's first return */
    test %esi, %esi
    cmovnz %esi, %eax
    mov 0(%rdi), %rbx
    mov 8(%rdi), %rbp
    mov 16(%rdi), %r12
    mov 24(%rdi), %r13
    mov 32(%rdi), %r14
    mov 40(%rdi), %r15
    mov 48(%rdi), %rsp
    jmp *56(%rdi)

    .section .note.GNU-stack, "", @progbits
