/* POSIX semaphores. */
#include "c/watched_buffers.h"
#include "posix/deadline.h"
#include "posix/object.h"

#include <semaphore.h>

PUBLIC int sem_init(sem_t *semaphore, int shared, unsigned value)
{
    if (value > SEM_VALUE_MAX)
        return status_of(EINVAL);
    semaphore->__destroyed = false;
    int error = __baton_object_init(object_of(semaphore), value, 0);
    if (!error)
        semaphore->__mark = mark_for(shared);
    return status_of(error);
}

/* Linux's does not touch the semaphore, so programs call it even after munmap or sem_close. */
PUBLIC int sem_destroy(sem_t *semaphore)
{
    int error = error_of(system_call(SYS_object_detach, semaphore));
    if (error == EFAULT)
        return 0;
    semaphore->__destroyed = !error;
    return status_of(error);
}

static inline int cancel_is_pending(void)
{
    return __atomic_load_n(&this_thread()->cancel_pending, __ATOMIC_RELAXED);
}

static int wait_until(sem_t *semaphore, uint64_t deadline, uint32_t site)
{
    struct sync_object *object = object_of(semaphore);
    if (cancel_is_pending())
        __baton_test_cancel();
    warn_if_destroyed(semaphore, &semaphore->__mark, &semaphore->__destroyed);
    int error = 0;
    if (!(fast_paths_are_on() && fast_semaphore_wait(object)))
        error = error_of(cancellation_point(system_call(SYS_semaphore_wait, object, deadline)));
    if (!error && !__baton_program.proving)
        object_note_taken(object, site);
    return error;
}

/* Not inlined, so that the common case below saves no registers. */
static __attribute__((noinline)) int wait_with_checks(sem_t *semaphore, uint32_t site)
{
    return status_of(wait_until(semaphore, DEADLINE_NEVER, site));
}

PUBLIC int sem_wait(sem_t *semaphore)
{
    int unusual = cancel_is_pending() | __atomic_load_n(&semaphore->__destroyed, __ATOMIC_RELAXED);
    if (unusual || !fast_paths_are_on() || !fast_semaphore_wait(object_of(semaphore)))
        return wait_with_checks(semaphore, CALL_SITE);
    object_note_taken(object_of(semaphore), CALL_SITE);
    return 0;
}

PUBLIC int sem_trywait(sem_t *semaphore)
{
    __baton_cancel_hold(); /* this is not a cancellation point */
    int error = wait_until(semaphore, DEADLINE_NOW, CALL_SITE);
    __baton_cancel_allow();
    return status_of(error_of_try(error, EAGAIN));
}

/* A bad time matters only if the caller would have to wait. */
static int wait_by(sem_t *semaphore, clockid_t clock, const struct timespec *time, uint32_t site)
{
    uint64_t deadline;
    int invalid = __baton_deadline(clock, time, &deadline);
    int error = wait_until(semaphore, deadline, site);
    return status_of(invalid ? error_of_try(error, invalid) : error);
}

PUBLIC int sem_timedwait(sem_t *semaphore, const struct timespec *time)
{
    return wait_by(semaphore, CLOCK_REALTIME, time, CALL_SITE);
}

PUBLIC int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *time)
{
    return wait_by(semaphore, clock, time, CALL_SITE);
}

static __attribute__((noinline)) int post_in_kernel(sem_t *semaphore)
{
    warn_if_destroyed(semaphore, &semaphore->__mark, &semaphore->__destroyed);
    bool binary = object_of(semaphore)->setting == 1; /* read first: the waiter may free it */
    int error = error_of(system_call(SYS_semaphore_signal, semaphore));
    return status_of(binary && error == EOVERFLOW ? 0 : error);
}

PUBLIC int sem_post(sem_t *semaphore)
{
    if (__atomic_load_n(&semaphore->__destroyed, __ATOMIC_RELAXED) || !fast_paths_are_on() ||
        !fast_semaphore_signal(object_of(semaphore)))
        return post_in_kernel(semaphore);
    return 0;
}

PUBLIC int sem_getvalue(sem_t *semaphore, int *value)
{
    int found = 0;
    int error = error_of(system_call(SYS_semaphore_value, semaphore, &found));
    if (!error) {
        watch_buffer(ACCESS_WRITE, value, sizeof *value);
        *value = found < 0 ? 0 : found;
    }
    return status_of(error);
}
