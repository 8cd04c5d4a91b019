/* Symmetric multiprocessing: starting the other CPUs. */
#pragma once

#include "arch/cpu.h"

/* Gives a CPU the stacks on which it handles a double fault and a non-maskable interrupt. */
void cpu_allocate_stacks(struct cpu *cpu);

/* Starts every CPU that the firmware lists, and returns when each is ready to run threads. */
void smp_start(void);

/* Called by trampoline.S. */
_Noreturn void smp_cpu_main(void);
