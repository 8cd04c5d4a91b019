/* `baton run --virtual-time`: QEMU runs the CPUs in turn, and its clock counts their instructions.
 *
 * Two things are left to the kernel. QEMU gives the next CPU a turn only at a `pause`, which a
 * program's busy loop does not have. And while every CPU is halted, QEMU's clock follows the
 * host's, so a busy host would still make sleepers late.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

extern bool virtual_time_is_on;

/* The processor's time, less all that passed between an alarm's time and its coming. */
uint64_t virtual_time_now(void);

/* clock_set_alarm, with an early alarm to end this CPU's turn. */
void virtual_time_set_alarm(uint64_t time);

/* The rest do nothing while it is off. Interrupts must be disabled. */

/* For the timer interrupt: lets the other CPUs run. */
void virtual_time_end_turn(void);

/* For the idle thread. A CPU that rests needs no alarm to end its turn. */
void virtual_time_set_resting(bool is_resting);
