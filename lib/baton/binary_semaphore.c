/* Binary semaphores, and the value that goes negative. */
#include "posix/object.h"

#include <baton/semaphore.h>

int baton_semaphore_init_binary(sem_t *semaphore, unsigned value)
{
    if (value > 1)
        return EINVAL;
    semaphore->__destroyed = false;
    int error = __baton_object_init(object_of(semaphore), value, 1);
    if (!error)
        semaphore->__mark = MARK_SHARED;
    return error;
}

int baton_semaphore_value(sem_t *semaphore, int *value)
{
    return error_of(system_call(SYS_semaphore_value, semaphore, value));
}
