/* Sets up a CPU: its segments, its task state, and the way in for system calls. */
#include "arch/cpu.h"
#include "arch/trap.h"

_Static_assert(offsetof(struct cpu, self) == CPU_SELF, "used by assembly");
_Static_assert(offsetof(struct cpu, thread) == CPU_THREAD, "used by assembly");
_Static_assert(offsetof(struct cpu, kernel_stack) == CPU_KERNEL_STACK, "used by assembly");
_Static_assert(offsetof(struct cpu, user_stack) == CPU_USER_STACK, "used by assembly");
_Static_assert(sizeof(struct task_state) == 104, "fixed by the processor");

/* Trap, interrupt, direction, nested-task and alignment flags: a program's must not carry over. */
enum { FLAGS_CLEARED_BY_SYSCALL = 0x44700 };

struct cpu cpus[CPU_LIMIT];
int cpu_count = 1;

static void load_segments(struct cpu *cpu)
{
    const uint64_t present_task_state = 0x89ull << 40;
    uint64_t base = (uintptr_t)&cpu->task_state;
    uint64_t *table = cpu->descriptors;

    table[KERNEL_CODE / 8] = DESCRIPTOR_KERNEL_CODE;
    table[KERNEL_DATA / 8] = DESCRIPTOR_KERNEL_DATA;
    table[USER_DATA / 8] = DESCRIPTOR_USER_DATA;
    table[USER_CODE / 8] = DESCRIPTOR_USER_CODE;
    table[TASK_STATE / 8] = (sizeof cpu->task_state - 1) | (base & 0xffffff) << 16 |
                            present_task_state | (base >> 24 & 0xff) << 56;
    table[TASK_STATE / 8 + 1] = base >> 32;
    cpu->task_state.port_bitmap = sizeof cpu->task_state; /* none: programs may use no port */

    struct table_pointer pointer = {sizeof cpu->descriptors - 1, table};
    __asm__ volatile("lgdt %0; ltr %w1" : : "m"(pointer), "r"(TASK_STATE) : "memory");
}

void cpu_init(struct cpu *cpu)
{
    cpu->self = cpu;
    cpu->number = (int)(cpu - cpus);
    write_msr(MSR_GS_BASE, (uintptr_t)cpu);
    load_segments(cpu);
    trap_init();
    write_msr(MSR_STAR, (uint64_t)(USER_DATA - 8) << 48 | (uint64_t)KERNEL_CODE << 32);
    write_msr(MSR_LSTAR, (uintptr_t)syscall_entry);
    write_msr(MSR_FLAG_MASK, FLAGS_CLEARED_BY_SYSCALL);
}
