/* Where the other CPUs start. They wake in real mode, so this part is copied below 1 MiB. */
#include "arch/layout.h"

#define COPIED(symbol) (TRAMPOLINE + (symbol) - trampoline_start)

    .section .rodata
    .globl trampoline_start, trampoline_end
    .code16
trampoline_start:
    cli
    xor %ax, %ax
    mov %ax, %ds
    lgdtl COPIED(trampoline_gdt_pointer)
    mov $CR0_PROTECTED, %eax
    mov %eax, %cr0
    ljmpl $KERNEL_CODE, $other_cpu_32

    .balign 8
trampoline_gdt:
    .quad 0, DESCRIPTOR_CODE_32, DESCRIPTOR_KERNEL_DATA
trampoline_gdt_pointer:
    .word trampoline_gdt_pointer - trampoline_gdt - 1
    .long COPIED(trampoline_gdt)
trampoline_end:

    .section .boot, "ax"
    .code32
other_cpu_32:
    mov $KERNEL_DATA, %eax
    mov %eax, %ds
    mov $other_cpu_64, %esi
    jmp enter_long_mode

    .code64
other_cpu_64:
    movabs $other_cpu_high, %rax
    jmp *%rax

    .text
other_cpu_high:
    mov starting_root(%rip), %rax
    mov %rax, %cr3
    mov starting_stack(%rip), %rsp
    call smp_cpu_main

    .section .note.GNU-stack, "", @progbits
