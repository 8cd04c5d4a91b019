/* The watchdog: a non-maskable interrupt on every CPU, 18 times a second. It catches a spinlock
 * held far too long, and answers the host's request for a dump even when the system is stuck. */
#pragma once

#include "arch/trap.h"

void watchdog_start(void);
void watchdog_interrupt(const struct trap_frame *frame);

/* This CPU is held up by another, so the time is not its own fault. */
void watchdog_note_waiting(void);
