/* Hands the checker the instructions that wait, or that let interrupts in.
 *
 * The build includes this first in each file of the kernel that `check --kernel` boots.
 */
#pragma once

#include "arch/cpu.h"

void explored_cli(void);
void explored_sti(void);
void explored_halt(void);
void explored_pause(void);
struct cpu *explored_this_cpu(void);

#ifndef BATON_REAL_INSTRUCTIONS
#define clear_interrupt_flag() explored_cli()
#define set_interrupt_flag() explored_sti()
#define enable_interrupts_and_halt() explored_halt()
#define cpu_pause() explored_pause()
#define cpu_relax(iteration) ((void)(iteration), explored_pause())

/* In the code under test, a thread can be moved to another CPU just before it asks where it is. */
#ifndef __OPTIMIZE__
#define this_cpu() explored_this_cpu()
#endif
#endif
