/* The clock, the alarms and the interrupts between CPUs, in software. Time passes only by steps and
 * skips, and an interrupt is taken only at a step, so both repeat and a sleep costs nothing. */
#pragma once

#include "arch/cpu.h"

extern uint64_t virtual_time;

/* What stands for one CPU's APIC. */
extern struct virtual_apic {
    uint64_t alarm; /* 0 for none */
    bool reschedule, flush_tlb;
} virtual_apics[CPU_LIMIT];

/* Moves the clock on to the next alarm of any CPU, by `most` at most. False if none is to come. */
bool devices_skip_to_alarm(uint64_t most);

static inline bool devices_have_interrupt(int cpu)
{
    const struct virtual_apic *apic = &virtual_apics[cpu];
    return apic->reschedule || apic->flush_tlb || (apic->alarm != 0 && apic->alarm <= virtual_time);
}

void devices_take_interrupt(void);

/* Runs the handlers that are due here, unless interrupts are disabled. It may return much later,
 * and on another CPU. */
static inline void devices_take_interrupts(void)
{
    while (devices_have_interrupt(this_cpu()->number) && interrupt_flag())
        devices_take_interrupt();
}
