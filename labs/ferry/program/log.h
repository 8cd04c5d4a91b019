/* The numbered log, which every process writes to. */
#pragma once

#include <semaphore.h>

/* Both are for the first process, before it forks. */
sem_t *make_semaphore(const char *name, unsigned value);
void log_open(void);

void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
