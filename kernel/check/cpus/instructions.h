/* Hands the checker the instructions that wait, or that let interrupts in.
 *
 * The build includes this first in each file of the kernel that `check --kernel` boots.
 */
#pragma once

#include "arch/x86.h"

void explored_cli(void);
void explored_sti(void);
void explored_halt(void);
void explored_pause(void);

#ifndef BATON_REAL_INSTRUCTIONS
#define clear_interrupt_flag() explored_cli()
#define set_interrupt_flag() explored_sti()
#define enable_interrupts_and_halt() explored_halt()
#define cpu_pause() explored_pause()
#define cpu_relax(turn) ((void)(turn), explored_pause())
#endif
