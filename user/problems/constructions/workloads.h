/* The two jobs that a construction can be given. Each runs its processes to their end. */
#pragma once

#include "problems/support/problem.h"

extern int pairs, rounds, permits;

/* pool.c: a semaphore that starts at `permits` must let just so many processes in together. */

void run_pool(void (*wait)(void), void (*signal)(void));

/* box.c: producers pass items to consumers through a box that holds one. */

void run_box(void (*put)(long item), long (*take)(void));
bool box_is_full(void);
/* The critical sections. */
void fill_box(long item);
long empty_box(void);

/* The variants. */
void counting_from_binary(void);
void monitor_from_semaphores(void);
void condvar_from_semaphores(void);
void busy_semaphore(void);
void mvar(void);
