/* Stands in for the clock and the APIC. The linker sends each call of NAME to __wrap_NAME. */
#include "check/cpus/devices.h"
#include "arch/apic.h"
#include "arch/trap.h"
#include "base/clock.h"
#include "base/panic.h"
#include "check/cpus/relay.h"

#define INTERRUPT(vector) __asm__ volatile("int %0" : : "i"(vector) : "memory")

void __real_apic_send(const struct cpu *cpu, uint32_t message);
void __real_apic_route(int irq, uint32_t message, int apic_id);
uint64_t __real_clock_hardware(void);

uint64_t virtual_time = MILLISECOND;
struct virtual_apic virtual_apics[CPU_LIMIT];

uint64_t __wrap_clock_now(void)
{
    return virtual_time;
}

uint64_t __wrap_clock_hardware(void)
{
    return relay_has_begun ? virtual_time : __real_clock_hardware();
}

void __wrap_clock_set_alarm(uint64_t time)
{
    virtual_apics[this_cpu()->number].alarm = time > virtual_time ? time : virtual_time;
}

void __wrap_apic_send(const struct cpu *cpu, uint32_t message)
{
    if (message == VECTOR_RESCHEDULE)
        virtual_apics[cpu->number].reschedule = true;
    else if (message == VECTOR_FLUSH_TLB)
        virtual_apics[cpu->number].flush_tlb = true;
    else if (!relay_has_begun)
        __real_apic_send(cpu, message);
    else
        panic("the checker cannot send interrupt 0x%x", message);
}

void __wrap_apic_end_interrupt(void)
{
}

/* No real device may interrupt but the watchdog, which changes nothing that a schedule can see.
 * A CPU that is still starting could not take it. */
void __wrap_apic_route(int irq, uint32_t message, int apic_id)
{
    if (message == APIC_NMI)
        __real_apic_route(irq, message, relay_has_begun ? apic_id : apic_own_id());
}

/* The other CPUs stand still already, but a report must be told where. */
void __wrap_smp_stop_others(bool for_good)
{
    static struct trap_frame frames[CPU_LIMIT];
    (void)for_good;
    for_each_cpu (cpu) {
        frames[cpu->number].rbp = relay_frame(cpu->number);
        if (cpu != this_cpu())
            cpu->stopped_at = &frames[cpu->number];
    }
}

void __wrap_smp_resume_others(void)
{
    for_each_cpu (cpu)
        cpu->stopped_at = NULL;
}

bool devices_skip_to_alarm(uint64_t most)
{
    uint64_t next = DEADLINE_NEVER;
    for (int cpu = 0; cpu < cpu_count; cpu++) {
        if (virtual_apics[cpu].alarm > virtual_time && virtual_apics[cpu].alarm < next)
            next = virtual_apics[cpu].alarm;
    }
    if (next != DEADLINE_NEVER)
        virtual_time += next - virtual_time < most ? next - virtual_time : most;
    return next != DEADLINE_NEVER;
}

void devices_take_interrupt(void)
{
    struct virtual_apic *apic = &virtual_apics[this_cpu()->number];
    if (apic->flush_tlb) {
        apic->flush_tlb = false;
        INTERRUPT(VECTOR_FLUSH_TLB);
    } else if (apic->reschedule) {
        apic->reschedule = false;
        INTERRUPT(VECTOR_RESCHEDULE);
    } else {
        apic->alarm = 0;
        INTERRUPT(VECTOR_TIMER);
    }
}
