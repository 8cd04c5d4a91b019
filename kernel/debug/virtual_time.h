/* `baton run --virtual-time`: QEMU runs the CPUs in turn, and its clock counts their instructions.
 *
 * Two things are left to the kernel. QEMU gives the next CPU a turn only at a `pause`, which a
 * program's busy loop does not have. And while every CPU is halted, QEMU's clock follows the
 * host's, so a busy host would still make sleepers late.
 */
#pragma once

/* With the setting `virtual-time`, the clock becomes the processor's, less all that passes between
 * an alarm's time and its coming. */
void virtual_time_init(void);
