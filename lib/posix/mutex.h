/* What condition variables and other layers need to know of a pthread_mutex_t. */
#pragma once

#include "posix/object.h"

/* The library's bits of a mutex's setting. The initializers in <pthread.h> spell the first two. */
enum {
    MUTEX_RECURSIVE = 0x100,
    MUTEX_ERROR_CHECKING = 0x200,
    MUTEX_CEILING = 0x400,
    MUTEX_DESTROYED = 0x800,
};

bool __baton_mutex_is_mine(pthread_mutex_t *mutex);

/* Call on gaining the mutex, with 0 or EOWNERDEAD. Returns what the program should be told. */
int __baton_mutex_gained(pthread_mutex_t *mutex, int error, uint32_t site);

/* Call as its owner, just before it is released. */
void __baton_mutex_losing(pthread_mutex_t *mutex);
