/* Work that involves the other CPUs: starting them, flushing their TLBs, and stopping them. */
#pragma once

#include "arch/cpu.h"
#include "arch/trap.h"

/* Starts every CPU that the firmware lists, and returns when each is ready to run threads. */
void smp_start(void);

/* Called by trampoline.S. */
_Noreturn void smp_cpu_main(void);

/* TLB shootdown: returns once no CPU remembers a mapping that was removed from `space`, or from
 * the kernel's half if that is NULL. Interrupts must be enabled, as another CPU may be asking too.
 */
void smp_flush_tlbs(const struct address_space *space);
void smp_flush_interrupt(void);

/* Holds every other CPU still, wherever it is, with its registers at `stopped_at`. Only for the
 * CPU that is writing a report. */
void smp_stop_others(bool for_good);
void smp_resume_others(void);

/* If another CPU wants this one stopped, waits until it is resumed and returns true. */
bool smp_park_if_asked(const struct trap_frame *frame);
