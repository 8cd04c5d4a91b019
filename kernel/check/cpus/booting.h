/* A limit on booting. The kernel boots on the code under test, which may hang before any step. */
#pragma once

#include "arch/trap.h"
#include <stdbool.h>

extern bool booting_is_over;

/* Call before the first lock is taken. */
void booting_watch(void);
void booting_end(void);

/* For each of the watchdog's interrupts in between. */
void booting_count_time(const struct trap_frame *frame);
