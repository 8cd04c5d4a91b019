/* The way in for system calls. */
#pragma once

#include "arch/trap.h"

/* Interrupts are disabled before and after. */
void syscall_handle(struct trap_frame *frame);
