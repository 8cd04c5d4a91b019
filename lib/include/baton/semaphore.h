/* What the textbook's semaphores have and POSIX's lack. Functions return 0 or an error number. */
#pragma once

#include <semaphore.h>

/* Sets up a binary semaphore with `value` 0 or 1 (else EINVAL). Use it with sem_wait, sem_post and
 * the rest; a post that finds the value at 1 succeeds and leaves it there. */
int baton_semaphore_init_binary(sem_t *semaphore, unsigned value);

/* Reads the textbook's value: -n while n threads wait. */
int baton_semaphore_value(sem_t *semaphore, int *value);
