/* Stops a CPU with a non-maskable interrupt, which reaches it even while it holds a spinlock. */
#include "base/other_cpus.h"
#include "arch/apic.h"
#include "arch/atomic.h"

static struct cpu *stopper;
static bool stopped_for_good;

static void await_others(bool stopped)
{
    uint64_t give_up = clock_hardware() + CPU_PATIENCE;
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
