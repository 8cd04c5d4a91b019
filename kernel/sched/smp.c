/* Starts the other CPUs, one at a time. */
#include "sched/smp.h"
#include "arch/acpi.h"
#include "arch/apic.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "base/other_cpus.h"
#include "base/panic.h"
#include "mem/kernel_stack.h"
#include "mem/page.h"
#include "mem/paging.h"
#include "sched/scheduler.h"
#include <string.h>

extern const char trampoline_start[], trampoline_end[];

/* For the CPU that is starting; trampoline.S reads the first two. */
uintptr_t starting_root, starting_stack;
static struct cpu *starting_cpu;

void cpu_allocate_stacks(struct cpu *cpu)
{
    for (int i = 0; i < EMERGENCY_STACK_COUNT; i++) {
        uintptr_t top = kernel_stack_allocate();
        ASSERT(top != 0);
        cpu->task_state.emergency_stacks[i] = top;
    }
}

void smp_cpu_main(void)
{
    cpu_init(starting_cpu);
    apic_init();
    scheduler_start();
}

static bool start_cpu(struct cpu *cpu)
{
    cpu_allocate_stacks(cpu);
    scheduler_prepare_cpu((int)(cpu - cpus));
    starting_cpu = cpu;
    starting_stack = cpu->task_state.emergency_stacks[STACK_DOUBLE_FAULT];

    /* A CPU ignores a start-up message until its reset is over, and again once it runs. */
    apic_send(cpu, APIC_INIT);
    uint64_t give_up = clock_hardware() + CPU_PATIENCE, resend = 0;
    for (uint64_t now = 0; !atomic_load(&cpu->online) && now < give_up; now = clock_hardware()) {
        if (now >= resend) {
            apic_send(cpu, APIC_STARTUP | TRAMPOLINE / PAGE_SIZE);
            resend = clock_hardware() + 10 * MILLISECOND;
        }
        cpu_pause();
    }
    return atomic_load(&cpu->online);
}

void smp_start(void)
{
    memcpy(from_physical(TRAMPOLINE), trampoline_start, trampoline_end - trampoline_start);
    starting_root = to_physical(kernel_root);
    for (int i = 0; i < machine.cpu_count; i++) {
        if (machine.apic_ids[i] == cpus[0].apic_id)
            continue;
        cpus[cpu_count].apic_id = machine.apic_ids[i];
        if (!start_cpu(&cpus[cpu_count]))
            return;
        cpu_count++;
    }
}
