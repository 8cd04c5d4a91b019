/* What the programs that measure the machine share: clocks, busy work, and placing threads. */
#pragma once

#include <pthread.h>
#include <stdint.h>
#include <time.h>

enum { NANOSECONDS_PER_MILLISECOND = 1000000 };

int online_cpus(void);
int64_t read_nanoseconds(clockid_t clock);
/* Keeps the CPU busy for so many turns of an empty loop. */
void burn_cpu(int turns);

enum { ON_ANY_CPU = -1 };

/* Starts a thread, or ends the program. With a priority above 0, it is SCHED_FIFO. */
pthread_t start_placed_thread(int cpu, int priority, void *(*body)(void *), void *argument);
