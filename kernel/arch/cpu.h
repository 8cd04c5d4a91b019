/* What each CPU keeps for itself. In the kernel, the GS segment points at it. */
#pragma once

#include "arch/x86.h"
#include "common/abi.h"

struct task_state {
    uint32_t reserved;
    uint64_t kernel_stack; /* where a trap from user mode lands */
    uint64_t unused[3];
    uint64_t emergency_stacks[7];
    uint16_t padding[5];
    uint16_t port_bitmap;
} __attribute__((packed));

enum { STACK_DOUBLE_FAULT, STACK_NMI, EMERGENCY_STACK_COUNT };

struct cpu {
    _Alignas(64) struct cpu *self;
    struct thread *thread; /* the one running here */
    uintptr_t kernel_stack;
    uintptr_t user_stack; /* for a moment, on the way into a system call */
    int number;
    int apic_id;

    /* Used only by this CPU, with interrupts disabled. */
    int disable_depth;
    bool interrupts_were_enabled; /* before the outermost interrupts_disable */
    bool in_handler;

    /* Read by other CPUs. */
    bool online;
    uint64_t *page_root; /* the program's page tables that are loaded; NULL if none have been */
    uint64_t flushes_wanted, flushes_done;
    const struct trap_frame *stopped_at;

    uint64_t descriptors[7];
    struct task_state task_state;
};

extern struct cpu cpus[CPU_LIMIT];
extern int cpu_count;

#define for_each_cpu(each) for (struct cpu * (each) = cpus; (each) < cpus + cpu_count; (each)++)

/* Unless interrupts or preemption are disabled, the caller may be elsewhere by the next line. */
static inline struct cpu *this_cpu(void)
{
    struct cpu *cpu;
    __asm__ volatile("mov %%gs:%c1, %0" : "=r"(cpu) : "i"(CPU_SELF));
    return cpu;
}

/* One instruction, so it is right even if the caller moves to another CPU. */
static inline struct thread *thread_current(void)
{
    struct thread *thread;
    __asm__ volatile("mov %%gs:%c1, %0" : "=r"(thread) : "i"(CPU_THREAD));
    return thread;
}

/* Loads the calling CPU's descriptor tables and system-call registers. */
void cpu_init(struct cpu *cpu);
