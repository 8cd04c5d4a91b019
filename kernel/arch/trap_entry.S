/* The ways into and out of the kernel. Each builds a struct trap_frame and calls C. */
#include "arch/layout.h"

.macro push_registers
    .irp name, rax, rbx, rcx, rdx, rsi, rdi, rbp, r8, r9, r10, r11, r12, r13, r14, r15
    push %\name
    .endr
.endm

.macro pop_registers
    .irp name, r15, r14, r13, r12, r11, r10, r9, r8, rbp, rdi, rsi, rdx, rcx, rbx, rax
    pop %\name
    .endr
    add $16, %rsp /* the vector and the error code */
.endm

/* One 16-byte stub for each vector. It pushes 0 where the processor pushes no error code. */
    .text
    .balign 16
    .globl trap_stubs
trap_stubs:
    .set vector, 0
    .rept 64
    .balign 16
    .if ((0x60227d00 >> vector) & 1) == 0
    push $0
    .endif
    push $vector
    jmp trap_entry
    .set vector, vector + 1
    .endr

trap_entry:
    push_registers
    cld
    /* Ask GS itself whose it is: a non-maskable interrupt can come in the kernel before swapgs. */
    mov $MSR_GS_BASE, %ecx
    rdmsr
    mov %edx, %ebx
    test %ebx, %ebx
    js 1f
    swapgs
1:  mov %rsp, %rdi
    call trap_handle
    .globl trap_handled /* a backtrace that meets this has reached a trap frame */
trap_handled:
    test %ebx, %ebx
    js 2f
return_to_user:
    swapgs
2:  pop_registers
    iretq

    .globl trap_enter_user
trap_enter_user:
    cli
    mov %rdi, %rsp
    jmp return_to_user

/* `syscall` leaves the return address in rcx and the flags in r11, and does not change stack. */
    .globl syscall_entry
syscall_entry:
    swapgs
    mov %rsp, %gs:CPU_USER_STACK
    mov %gs:CPU_KERNEL_STACK, %rsp
    push $USER_DATA
    push %gs:CPU_USER_STACK
    push %r11
    push $USER_CODE
    push %rcx
    sub $16, %rsp
    push_registers
    mov %rsp, %rdi
    call *trap_handlers(%rip) /* its first field */
    pop_registers
    mov (%rsp), %rcx
    mov 16(%rsp), %r11
    mov 24(%rsp), %rsp
    swapgs
    sysretq

/* A fault before copy_faulted becomes a jump there. */
    .globl copy_with_faults, copy_faulted
copy_with_faults:
    sub $8, %rdx
    jb 2f
1:  mov (%rsi), %rax
    mov %rax, (%rdi)
    add $8, %rsi
    add $8, %rdi
    sub $8, %rdx
    jae 1b
2:  add $8, %rdx
    jz 4f
3:  mov (%rsi), %al
    mov %al, (%rdi)
    inc %rsi
    inc %rdi
    dec %rdx
    jnz 3b
4:  mov $1, %eax
    ret
copy_faulted:
    xor %eax, %eax
    ret

    .section .note.GNU-stack, "", @progbits
