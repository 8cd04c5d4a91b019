/* The numbers that assembly and C share: the memory map, segments and control bits. */
#pragma once

#define PAGE_SIZE 4096

/* Virtual memory. The lower half is the running program's, and the upper half the kernel's. */
#define USER_BOTTOM 0x10000
#define USER_MAPPINGS 0x100000000
#define USER_TOP 0x7f0000000000
#define DIRECT_MAP 0xffff800000000000 /* the first 4 GiB of physical memory */
/* Near the image, so that a walk of the page tables touches one table fewer. */
#define KERNEL_STACKS 0xffffffff70000000
#define KERNEL_STACKS_SIZE 0x8800000
#define KERNEL_BASE 0xffffffff80000000

#define PHYSICAL_LIMIT 0x100000000
#define TRAMPOLINE 0x8000
#define KERNEL_STACK_SIZE 0x4000

/* Segment selectors, in the order that `syscall` and `sysret` require. */
#define KERNEL_CODE 0x08
#define KERNEL_DATA 0x10
#define USER_DATA 0x1b
#define USER_CODE 0x23
#define TASK_STATE 0x28

#define DESCRIPTOR_KERNEL_CODE 0x00af9b000000ffff
#define DESCRIPTOR_KERNEL_DATA 0x00cf93000000ffff
#define DESCRIPTOR_USER_DATA 0x00cff3000000ffff
#define DESCRIPTOR_USER_CODE 0x00affb000000ffff
#define DESCRIPTOR_CODE_32 0x00cf9b000000ffff

#define CR0_PROTECTED 0x1
#define CR0_FPU 0x32 /* present, with errors as exceptions */
#define CR0_WRITE_PROTECT 0x10000
#define CR0_PAGING 0x80000000
#define CR4_PAE 0x20
#define CR4_SSE 0x600
#define EFER_SYSCALL 0x1
#define EFER_LONG_MODE 0x100
#define EFER_NO_EXECUTE 0x800
#define FLAG_INTERRUPTS 0x200

#define MSR_EFER 0xc0000080
#define MSR_STAR 0xc0000081
#define MSR_LSTAR 0xc0000082
#define MSR_FLAG_MASK 0xc0000084
#define MSR_FS_BASE 0xc0000100
#define MSR_GS_BASE 0xc0000101

/* Offsets in struct cpu. */
#define CPU_SELF 0
#define CPU_THREAD 8
#define CPU_KERNEL_STACK 16
#define CPU_USER_STACK 24
