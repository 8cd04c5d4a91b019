/* The attributes of mutexes, condition variables, readers-writers locks and barriers.
 *
 * Process sharing is only remembered: the kernel knows an object by the memory that it lies in.
 */
#include "posix/thread.h"

static bool is_sharing(int shared)
{
    return shared == PTHREAD_PROCESS_PRIVATE || shared == PTHREAD_PROCESS_SHARED;
}

PUBLIC int pthread_mutexattr_init(pthread_mutexattr_t *attributes)
{
    *attributes = (pthread_mutexattr_t){.__ceiling = 1};
    return 0;
}

PUBLIC int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes)
{
    return attributes ? 0 : EINVAL;
}

PUBLIC int pthread_mutexattr_getpshared(const pthread_mutexattr_t *attributes, int *shared)
{
    *shared = attributes->__shared;
    return 0;
}

PUBLIC int pthread_mutexattr_setpshared(pthread_mutexattr_t *attributes, int shared)
{
    if (!is_sharing(shared))
        return EINVAL;
    attributes->__shared = shared;
    return 0;
}

PUBLIC int pthread_mutexattr_gettype(const pthread_mutexattr_t *attributes, int *type)
{
    *type = attributes->__type;
    return 0;
}

PUBLIC int pthread_mutexattr_settype(pthread_mutexattr_t *attributes, int type)
{
    if (type < PTHREAD_MUTEX_NORMAL || type > PTHREAD_MUTEX_ERRORCHECK)
        return EINVAL;
    attributes->__type = type;
    return 0;
}

PUBLIC int pthread_mutexattr_getprotocol(const pthread_mutexattr_t *attributes, int *protocol)
{
    *protocol = attributes->__protocol;
    return 0;
}

PUBLIC int pthread_mutexattr_setprotocol(pthread_mutexattr_t *attributes, int protocol)
{
    if (protocol < PTHREAD_PRIO_NONE || protocol > PTHREAD_PRIO_PROTECT)
        return EINVAL;
    attributes->__protocol = protocol;
    return 0;
}

PUBLIC int pthread_mutexattr_getprioceiling(const pthread_mutexattr_t *attributes, int *ceiling)
{
    *ceiling = attributes->__ceiling;
    return 0;
}

PUBLIC int pthread_mutexattr_setprioceiling(pthread_mutexattr_t *attributes, int ceiling)
{
    if (!__baton_priority_valid(SCHED_FIFO, ceiling))
        return EINVAL;
    attributes->__ceiling = ceiling;
    return 0;
}

PUBLIC int pthread_mutexattr_getrobust(const pthread_mutexattr_t *attributes, int *robust)
{
    *robust = attributes->__robust;
    return 0;
}

PUBLIC int pthread_mutexattr_setrobust(pthread_mutexattr_t *attributes, int robust)
{
    if (robust != PTHREAD_MUTEX_STALLED && robust != PTHREAD_MUTEX_ROBUST)
        return EINVAL;
    attributes->__robust = robust;
    return 0;
}

PUBLIC int pthread_condattr_init(pthread_condattr_t *attributes)
{
    *attributes = (pthread_condattr_t){.__clock = CLOCK_REALTIME};
    return 0;
}

PUBLIC int pthread_condattr_destroy(pthread_condattr_t *attributes)
{
    return attributes ? 0 : EINVAL;
}

PUBLIC int pthread_condattr_getpshared(const pthread_condattr_t *attributes, int *shared)
{
    *shared = attributes->__shared;
    return 0;
}

PUBLIC int pthread_condattr_setpshared(pthread_condattr_t *attributes, int shared)
{
    if (!is_sharing(shared))
        return EINVAL;
    attributes->__shared = (short)shared;
    return 0;
}

PUBLIC int pthread_condattr_getclock(const pthread_condattr_t *attributes, clockid_t *clock)
{
    *clock = attributes->__clock;
    return 0;
}

PUBLIC int pthread_condattr_setclock(pthread_condattr_t *attributes, clockid_t clock)
{
    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC)
        return EINVAL;
    attributes->__clock = (short)clock;
    return 0;
}

PUBLIC int pthread_rwlockattr_init(pthread_rwlockattr_t *attributes)
{
    *attributes = (pthread_rwlockattr_t){.__policy = RWLOCK_READERS_FIRST};
    return 0;
}

PUBLIC int pthread_rwlockattr_destroy(pthread_rwlockattr_t *attributes)
{
    return attributes ? 0 : EINVAL;
}

PUBLIC int pthread_rwlockattr_getpshared(const pthread_rwlockattr_t *attributes, int *shared)
{
    *shared = attributes->__shared;
    return 0;
}

PUBLIC int pthread_rwlockattr_setpshared(pthread_rwlockattr_t *attributes, int shared)
{
    if (!is_sharing(shared))
        return EINVAL;
    attributes->__shared = shared;
    return 0;
}

PUBLIC int pthread_rwlockattr_getkind_np(const pthread_rwlockattr_t *attributes, int *kind)
{
    *kind = attributes->__policy == RWLOCK_READERS_FIRST
                ? PTHREAD_RWLOCK_PREFER_READER_NP
                : PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP;
    return 0;
}

PUBLIC int pthread_rwlockattr_setkind_np(pthread_rwlockattr_t *attributes, int kind)
{
    if (kind < PTHREAD_RWLOCK_PREFER_READER_NP ||
        kind > PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP)
        return EINVAL;
    attributes->__policy =
        kind == PTHREAD_RWLOCK_PREFER_READER_NP ? RWLOCK_READERS_FIRST : RWLOCK_WRITERS_FIRST;
    return 0;
}

PUBLIC int pthread_barrierattr_init(pthread_barrierattr_t *attributes)
{
    *attributes = (pthread_barrierattr_t){.__shared = PTHREAD_PROCESS_PRIVATE};
    return 0;
}

PUBLIC int pthread_barrierattr_destroy(pthread_barrierattr_t *attributes)
{
    return attributes ? 0 : EINVAL;
}

PUBLIC int pthread_barrierattr_getpshared(const pthread_barrierattr_t *attributes, int *shared)
{
    *shared = attributes->__shared;
    return 0;
}

PUBLIC int pthread_barrierattr_setpshared(pthread_barrierattr_t *attributes, int shared)
{
    if (!is_sharing(shared))
        return EINVAL;
    attributes->__shared = shared;
    return 0;
}
