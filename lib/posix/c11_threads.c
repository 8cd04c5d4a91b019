/* The threads of C11, on POSIX threads. */
#include "posix/object.h"

#include <threads.h>

static int outcome(int error)
{
    switch (error) {
    case 0:
        return thrd_success;
    case EBUSY:
        return thrd_busy;
    case ENOMEM:
        return thrd_nomem;
    case ETIMEDOUT:
        return thrd_timedout;
    default:
        return thrd_error;
    }
}

/* Reports should name the program's line, not a line of this file. */
static int taken_at(mtx_t *mutex, int error, uint32_t site)
{
    if (!error)
        object_note_taken(object_of(mutex), site);
    return outcome(error);
}

PUBLIC int thrd_create(thrd_t *thread, thrd_start_t routine, void *argument)
{
    /* On x86-64 an int comes back in the low half of a pointer's register, as thrd_join expects. */
    int error = pthread_create(thread, NULL, (void *(*)(void *))(void (*)(void))routine, argument);
    return error == EAGAIN ? thrd_nomem : outcome(error);
}

PUBLIC thrd_t thrd_current(void)
{
    return pthread_self();
}

PUBLIC int thrd_detach(thrd_t thread)
{
    return outcome(pthread_detach(thread));
}

PUBLIC int thrd_equal(thrd_t one, thrd_t other)
{
    return pthread_equal(one, other);
}

PUBLIC void thrd_exit(int result)
{
    pthread_exit((void *)(intptr_t)result);
}

PUBLIC int thrd_join(thrd_t thread, int *result)
{
    void *pointer;
    int error = pthread_join(thread, &pointer);
    if (!error && result)
        *result = (int)(intptr_t)pointer;
    return outcome(error);
}

PUBLIC int thrd_sleep(const struct timespec *delay, struct timespec *remaining)
{
    return clock_nanosleep(CLOCK_REALTIME, 0, delay, remaining) == 0 ? 0 : -2;
}

PUBLIC void thrd_yield(void)
{
    system_call(SYS_yield);
}

PUBLIC int mtx_init(mtx_t *mutex, int type)
{
    if (type & ~(mtx_recursive | mtx_timed))
        return thrd_error;
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    if (type & mtx_recursive)
        pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    return outcome(pthread_mutex_init(mutex, &attributes));
}

PUBLIC void mtx_destroy(mtx_t *mutex)
{
    pthread_mutex_destroy(mutex);
}

PUBLIC int mtx_lock(mtx_t *mutex)
{
    return taken_at(mutex, pthread_mutex_lock(mutex), CALL_SITE);
}

PUBLIC int mtx_trylock(mtx_t *mutex)
{
    return taken_at(mutex, pthread_mutex_trylock(mutex), CALL_SITE);
}

PUBLIC int mtx_timedlock(mtx_t *mutex, const struct timespec *time)
{
    return taken_at(mutex, pthread_mutex_timedlock(mutex, time), CALL_SITE);
}

PUBLIC int mtx_unlock(mtx_t *mutex)
{
    return outcome(pthread_mutex_unlock(mutex));
}

PUBLIC int cnd_init(cnd_t *condvar)
{
    return outcome(pthread_cond_init(condvar, NULL));
}

PUBLIC void cnd_destroy(cnd_t *condvar)
{
    pthread_cond_destroy(condvar);
}

PUBLIC int cnd_wait(cnd_t *condvar, mtx_t *mutex)
{
    return taken_at(mutex, pthread_cond_wait(condvar, mutex), CALL_SITE);
}

PUBLIC int cnd_timedwait(cnd_t *condvar, mtx_t *mutex, const struct timespec *time)
{
    return taken_at(mutex, pthread_cond_timedwait(condvar, mutex, time), CALL_SITE);
}

PUBLIC int cnd_signal(cnd_t *condvar)
{
    return outcome(pthread_cond_signal(condvar));
}

PUBLIC int cnd_broadcast(cnd_t *condvar)
{
    return outcome(pthread_cond_broadcast(condvar));
}

PUBLIC int tss_create(tss_t *key, tss_dtor_t destructor)
{
    return outcome(pthread_key_create(key, destructor));
}

PUBLIC void tss_delete(tss_t key)
{
    pthread_key_delete(key);
}

PUBLIC void *tss_get(tss_t key)
{
    return pthread_getspecific(key);
}

PUBLIC int tss_set(tss_t key, void *value)
{
    return outcome(pthread_setspecific(key, value));
}

PUBLIC void call_once(once_flag *once, void (*routine)(void))
{
    pthread_once(once, routine);
}
