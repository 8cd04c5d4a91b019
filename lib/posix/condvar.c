/* POSIX condition variables. The object's setting is the clock of its timed waits. */
#include "posix/deadline.h"
#include "posix/mutex.h"

PUBLIC int pthread_cond_init(pthread_cond_t *condvar, const pthread_condattr_t *attributes)
{
    condvar->__destroyed = false;
    int error = __baton_object_init(object_of(condvar), 0,
                                    attributes ? attributes->__clock : CLOCK_REALTIME);
    if (!error)
        condvar->__mark = mark_for(attributes && attributes->__shared);
    return error;
}

PUBLIC int pthread_cond_destroy(pthread_cond_t *condvar)
{
    int error = __baton_object_detach(object_of(condvar));
    condvar->__destroyed = !error;
    return error;
}

/* Once woken, this must not touch the condition variable: it may have been destroyed and freed. */
static int wait_until(pthread_cond_t *condvar, pthread_mutex_t *mutex, uint64_t deadline,
                      uint32_t site)
{
    warn_if_destroyed(condvar, &condvar->__mark, &condvar->__destroyed);
    if (!__baton_mutex_is_mine(mutex))
        return object_of(mutex)->setting & MUTEX_QUIET
                   ? EPERM
                   : __baton_misuse(MISUSE_WAIT_UNLOCKED, mutex, EPERM);

    /* Clean-up handlers must find the mutex held, so even an asynchronous cancellation waits. */
    int cancel_type = this_thread()->block.cancel_asynchronous;
    if (cancel_type != PTHREAD_CANCEL_DEFERRED)
        pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, NULL);
    unsigned relocks = mutex->__relocks;
    mutex->__relocks = 0;
    __baton_mutex_losing(mutex);

    long result = system_call(SYS_condvar_wait, condvar, mutex, deadline);
    if (result == -EINTR) { /* a handler has run, and POSIX lets the wait end for no reason */
        result = system_call(SYS_mutex_acquire, mutex, DEADLINE_NEVER);
    }

    int error = __baton_mutex_gained(mutex, result == -EOWNERDEAD ? EOWNERDEAD : 0, site);
    if (error != ENOTRECOVERABLE)
        mutex->__relocks = relocks;
    cancellation_point(result);
    if (cancel_type != PTHREAD_CANCEL_DEFERRED)
        pthread_setcanceltype(cancel_type, NULL);
    return error ? error : error_of(result);
}

PUBLIC int pthread_cond_wait(pthread_cond_t *condvar, pthread_mutex_t *mutex)
{
    return wait_until(condvar, mutex, DEADLINE_NEVER, CALL_SITE);
}

static int wait_by(pthread_cond_t *condvar, pthread_mutex_t *mutex, clockid_t clock,
                   const struct timespec *time, uint32_t site)
{
    uint64_t deadline;
    int error = __baton_deadline(clock, time, &deadline);
    return error ? error : wait_until(condvar, mutex, deadline, site);
}

PUBLIC int pthread_cond_timedwait(pthread_cond_t *condvar, pthread_mutex_t *mutex,
                                  const struct timespec *time)
{
    return wait_by(condvar, mutex, (clockid_t)object_of(condvar)->setting, time, CALL_SITE);
}

PUBLIC int pthread_cond_clockwait(pthread_cond_t *condvar, pthread_mutex_t *mutex, clockid_t clock,
                                  const struct timespec *time)
{
    return wait_by(condvar, mutex, clock, time, CALL_SITE);
}

static int wake(pthread_cond_t *condvar, bool broadcast)
{
    warn_if_destroyed(condvar, &condvar->__mark, &condvar->__destroyed);
    if (fast_paths_are_on() && fast_condvar_signal(object_of(condvar)))
        return 0;
    return error_of(system_call(SYS_condvar_signal, condvar, broadcast));
}

PUBLIC int pthread_cond_signal(pthread_cond_t *condvar)
{
    return wake(condvar, false);
}

PUBLIC int pthread_cond_broadcast(pthread_cond_t *condvar)
{
    return wake(condvar, true);
}
