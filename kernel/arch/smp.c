/* Starts the other CPUs, and asks things of them with interprocessor interrupts. */
#include "arch/smp.h"
#include "arch/acpi.h"
#include "arch/apic.h"
#include "arch/paging.h"
#include "dev/clock.h"
#include "mem/page.h"
#include "sched/scheduler.h"
#include "sync/atomic.h"
#include "sync/interrupts.h"
#include <string.h>

/* How long a CPU may take to answer. A loaded host runs one only now and then. */
#define PATIENCE (10 * SECOND)

extern const char trampoline_start[], trampoline_end[];

/* For the CPU that is starting; trampoline.S reads the first two. */
uintptr_t starting_root, starting_stack;
static struct cpu *starting_cpu;

static struct cpu *stopper;
static bool stopped_for_good;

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
    uint64_t give_up = clock_hardware() + PATIENCE, resend = 0;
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

void smp_flush_tlbs(const struct address_space *space)
{
    uint64_t awaited[CPU_LIMIT] = {0};
    memory_fence(); /* a CPU that loads the space after we look sees the changed tables */
    interrupts_disable();
    for_each_cpu (cpu) {
        if (space != NULL && atomic_load(&cpu->space) != space)
            continue;
        if (cpu == this_cpu()) {
            flush_tlb();
        } else {
            awaited[cpu->number] = atomic_fetch_and_add(&cpu->flushes_wanted, 1) + 1;
            apic_send(cpu, VECTOR_FLUSH_TLB);
        }
    }
    interrupts_restore();
    for_each_cpu (cpu) {
        for (unsigned turn = 0; atomic_load(&cpu->flushes_done) < awaited[cpu->number]; turn++)
            cpu_relax(turn);
    }
}

void smp_flush_interrupt(void)
{
    struct cpu *cpu = this_cpu();
    uint64_t wanted = atomic_load(&cpu->flushes_wanted);
    flush_tlb();
    atomic_store(&cpu->flushes_done, wanted);
}

static void await_others(bool stopped)
{
    uint64_t give_up = clock_hardware() + PATIENCE;
    for_each_cpu (cpu) {
        while (cpu != this_cpu() && (atomic_load(&cpu->stopped_at) != NULL) != stopped &&
               clock_hardware() < give_up)
            cpu_pause();
    }
}

void smp_stop_others(bool for_good)
{
    stopped_for_good = for_good;
    atomic_store(&stopper, this_cpu());
    for_each_cpu (cpu) {
        if (cpu != this_cpu())
            apic_send(cpu, APIC_NMI);
    }
    await_others(true);
}

void smp_resume_others(void)
{
    atomic_store(&stopper, NULL);
    await_others(false);
}

bool smp_park_if_asked(const struct trap_frame *frame)
{
    struct cpu *cpu = this_cpu(), *asker = atomic_load(&stopper);
    if (asker == NULL || asker == cpu)
        return false;
    atomic_store(&cpu->stopped_at, frame);
    for (unsigned turn = 0; atomic_load(&stopper) != NULL; turn++) {
        if (atomic_load(&stopped_for_good))
            halt_forever();
        cpu_relax(turn);
    }
    atomic_store(&cpu->stopped_at, NULL);
    return true;
}
