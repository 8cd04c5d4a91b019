/* What every use and misuse of semaphores shares. */
#pragma once

#include "problems/support/section.h"

extern int processes, rounds, instances;

/* The variants. */
void ordering(void);
void precedence(void);
void pool(void);
void opposite_order(void);
void signal_first(void);
void wait_twice(void);
void no_signal(void);
