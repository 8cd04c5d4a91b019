/* POSIX barriers. The object's setting is how many threads it waits for, or 0 once destroyed. */
#include "posix/object.h"

#include <limits.h>

/* Nobody takes a barrier, so its `site` is free to hold its mark. */
static int set_up(pthread_barrier_t *barrier, unsigned count, bool is_shared)
{
    int error = __baton_object_init(object_of(barrier), 0, count);
    if (!error)
        object_of(barrier)->site = mark_for(is_shared);
    return error;
}

PUBLIC int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                                unsigned count)
{
    if (count == 0 || count > INT_MAX)
        return EINVAL;
    return set_up(barrier, count, attributes && attributes->__shared);
}

PUBLIC int pthread_barrier_destroy(pthread_barrier_t *barrier)
{
    return set_up(barrier, 0, false);
}

PUBLIC int pthread_barrier_wait(pthread_barrier_t *barrier)
{
    bool was_set_up = object_of(barrier)->site == MARK_PRIVATE;
    if (object_of(barrier)->setting == 0)
        return __baton_misuse(was_set_up ? MISUSE_DESTROYED : MISUSE_UNINITIALIZED, barrier,
                              EINVAL);
    long result = system_call(SYS_barrier_wait, barrier);
    return result == 1 ? PTHREAD_BARRIER_SERIAL_THREAD : error_of(result);
}
