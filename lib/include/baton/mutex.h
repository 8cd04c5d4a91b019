/* What a mutex can tell that POSIX does not ask. */
#pragma once

#include <pthread.h>

/* Returns 1 if the caller holds `mutex`, else 0. Made for assertions. */
int baton_mutex_held_by_me(pthread_mutex_t *mutex);
