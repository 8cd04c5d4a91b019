/* Interrupt masking: mutual exclusion on one CPU, and on one CPU only.
 *
 * With interrupts disabled, no handler runs here and the thread is not preempted. Other CPUs go
 * on as before. Calls nest, a handler may make them, and the thread must not sleep in between.
 */
#pragma once

void interrupts_disable(void);

/* Undoes one interrupts_disable. The outermost puts back the state that it found. */
void interrupts_restore(void);
