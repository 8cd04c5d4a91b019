/* Keeps track of which tables each CPU has loaded, and interrupts those that must flush. */
#include "mem/tlb.h"
#include "arch/apic.h"
#include "arch/atomic.h"
#include "arch/trap.h"
#include "spin/interrupts.h"

void tlb_load(page_entry *root)
{
    page_hold(root);
    const page_entry *old = atomic_exchange(&this_cpu()->page_root, root);
    write_page_root(to_physical(root));
    if (old != NULL)
        page_release(old);
}

void smp_flush_tlbs(const page_entry *root)
{
    uint64_t awaited[CPU_LIMIT] = {0};
    memory_fence(); /* a CPU that loads the root after we look sees the changed tables */
    interrupts_disable();
    for_each_cpu (cpu) {
        if (root != NULL && atomic_load(&cpu->page_root) != root)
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
