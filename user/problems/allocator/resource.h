/* What the allocator's algorithm uses. */
#pragma once

#include "problems/support/problem.h"

extern int processes, rounds;

/* Runs the processes to their end. Each says for how many milliseconds it wants the resource. */
void run_users(void (*acquire)(int time), void (*release)(void));

/* Inside the monitor, these tell that the caller is about to wait, and that it has the resource. */
void queued(int time);
void granted(int time);

/* The variant. */
void shortest_first(void);
