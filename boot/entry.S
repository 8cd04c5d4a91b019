/* From the boot loader to kernel_main: the Multiboot header, and the climb to long mode. */
#include "arch/layout.h"

#define MULTIBOOT_MAGIC 0x1badb002
#define LOADER_MAGIC 0x2badb002
#define MULTIBOOT_FLAGS 3 /* page-aligned modules, and a memory map */
#define TABLE 0x03        /* present and writable */
#define LARGE_PAGE 0x83
#define PHYSICAL(symbol) ((symbol) - KERNEL_BASE)

    .section .multiboot, "ax"
    .balign 4
    .long MULTIBOOT_MAGIC, MULTIBOOT_FLAGS, -(MULTIBOOT_MAGIC + MULTIBOOT_FLAGS)

    .section .boot, "ax"
    .code32
    .globl boot_entry
boot_entry:
    cli
    cld
    /* kernel_main's argument is the boot information, or 0 if no Multiboot loader left it. */
    xor %edi, %edi
    cmp $LOADER_MAGIC, %eax
    cmove %ebx, %edi

    /* Four page directories map the first 4 GiB. */
    xor %ecx, %ecx
1:  mov %ecx, %eax
    shl $21, %eax
    or $LARGE_PAGE, %eax
    mov %eax, PHYSICAL(boot_directories)(, %ecx, 8)
    inc %ecx
    cmp $2048, %ecx
    jne 1b

    /* They show three times: where they are, at DIRECT_MAP, and (the first) at KERNEL_BASE. */
    movl $PHYSICAL(boot_directories) + TABLE, PHYSICAL(boot_low)
    movl $PHYSICAL(boot_directories) + 0x1000 + TABLE, PHYSICAL(boot_low) + 8
    movl $PHYSICAL(boot_directories) + 0x2000 + TABLE, PHYSICAL(boot_low) + 16
    movl $PHYSICAL(boot_directories) + 0x3000 + TABLE, PHYSICAL(boot_low) + 24
    movl $PHYSICAL(boot_directories) + TABLE, PHYSICAL(boot_high) + 510 * 8
    movl $PHYSICAL(boot_low) + TABLE, PHYSICAL(boot_root)
    movl $PHYSICAL(boot_low) + TABLE, PHYSICAL(boot_root) + 256 * 8
    movl $PHYSICAL(boot_high) + TABLE, PHYSICAL(boot_root) + 511 * 8

    mov $first_cpu_64, %esi

/* Every CPU comes through here, with the 64-bit code to go on at in esi. */
    .globl enter_long_mode
enter_long_mode:
    mov $CR4_PAE | CR4_SSE, %eax
    mov %eax, %cr4
    mov $PHYSICAL(boot_root), %eax
    mov %eax, %cr3
    mov $MSR_EFER, %ecx
    rdmsr
    or $EFER_SYSCALL | EFER_LONG_MODE | EFER_NO_EXECUTE, %eax
    wrmsr
    mov $CR0_PROTECTED | CR0_FPU | CR0_WRITE_PROTECT | CR0_PAGING, %eax
    mov %eax, %cr0
    lgdt boot_gdt_pointer
    ljmp $KERNEL_CODE, $2f

    .code64
2:  mov $KERNEL_DATA, %eax
    mov %eax, %ss
    xor %eax, %eax
    mov %eax, %ds
    mov %eax, %es
    xor %ebp, %ebp /* where backtraces end */
    mov %esi, %esi
    jmp *%rsi

first_cpu_64:
    mov %edi, %edi
    movabs $boot_stack_top, %rsp
    movabs $kernel_main, %rax
    call *%rax

    .balign 8
boot_gdt:
    .quad 0, DESCRIPTOR_KERNEL_CODE, DESCRIPTOR_KERNEL_DATA
boot_gdt_pointer:
    .word boot_gdt_pointer - boot_gdt - 1
    .long boot_gdt

    .bss
    .balign 4096
boot_root:        .skip 4096
boot_low:         .skip 4096
boot_high:        .skip 4096
boot_directories: .skip 4 * 4096
                  .skip KERNEL_STACK_SIZE /* used until the first thread runs */
boot_stack_top:

    .section .note.GNU-stack, "", @progbits
