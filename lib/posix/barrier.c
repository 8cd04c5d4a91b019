/* POSIX barriers. The object's setting is how many threads it waits for, or 0 once destroyed. */
#include "posix/object.h"

#include <limits.h>

PUBLIC int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                                unsigned count)
{
    (void)attributes;
    if (count == 0 || count > INT_MAX)
        return EINVAL;
    return __baton_object_init(object_of(barrier), 0, count);
}

PUBLIC int pthread_barrier_destroy(pthread_barrier_t *barrier)
{
    return __baton_object_init(object_of(barrier), 0, 0);
}

PUBLIC int pthread_barrier_wait(pthread_barrier_t *barrier)
{
    if (object_of(barrier)->setting == 0)
        return __baton_misuse(MISUSE_DESTROYED, barrier, EINVAL);
    long result = system_call(SYS_barrier_wait, barrier);
    return result == 1 ? PTHREAD_BARRIER_SERIAL_THREAD : error_of(result);
}
