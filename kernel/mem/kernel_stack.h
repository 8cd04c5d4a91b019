/* Kernel stacks. Each has unmapped pages below it, so an overflow faults at once. */
#pragma once

#include "arch/x86.h"

/* The address of a new stack's top, or 0. */
uintptr_t kernel_stack_allocate(void);

/* Never sleeps: the stack is only set aside, for reuse or for kernel_stack_trim. */
void kernel_stack_free(uintptr_t top);

/* Gives back the memory of spare stacks, if there are many. Interrupts must be enabled. */
void kernel_stack_trim(void);

size_t kernel_stack_spare_pages(void);
bool kernel_stack_is_guard(uintptr_t address);
