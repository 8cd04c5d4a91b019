/* Runs a task in user mode, from its saved registers. While a proof has the processor, system
 * calls and faults come here, and the kernel's own threads know nothing of them. */
#pragma once

#include "check/prove/world.h"

void processor_take_over(void);
void processor_give_back(void);

/* Gives the task the result of its call, and runs it until it stops, waits or ends. */
void processor_run(struct task *task);
