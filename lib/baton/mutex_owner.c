/* Asking a mutex whether the caller holds it. */
#include "posix/mutex.h"

#include <baton/mutex.h>

int baton_mutex_held_by_me(pthread_mutex_t *mutex)
{
    return __baton_mutex_is_mine(mutex);
}
