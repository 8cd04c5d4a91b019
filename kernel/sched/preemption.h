/* Preemption control: keeps a thread on its CPU while handlers still run.
 *
 * Calls nest, and the thread must not sleep in between.
 */
#pragma once

void preemption_disable(void);

/* Undoes one preemption_disable. The outermost takes a preemption that fell due meanwhile. */
void preemption_enable(void);
