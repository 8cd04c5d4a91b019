/* Spinlocks for programs. A waiter never sleeps or yields: that is what sets them apart. */
#include "c/watched_buffers.h"
#include "posix/object.h"

#include <baton/atomic.h>

PUBLIC int pthread_spin_init(pthread_spinlock_t *lock, int shared)
{
    (void)shared;
    watch_buffer(ACCESS_WRITE, (const void *)lock, sizeof *lock);
    *lock = 0;
    return 0;
}

PUBLIC int pthread_spin_destroy(pthread_spinlock_t *lock)
{
    watch_buffer(ACCESS_READ, (const void *)lock, sizeof *lock);
    return baton_load(lock) ? __baton_misuse(MISUSE_DESTROY_IN_USE, lock, EBUSY) : 0;
}

PUBLIC int pthread_spin_trylock(pthread_spinlock_t *lock)
{
    watch(ACCESS_SPIN_LOCK, __ATOMIC_ACQUIRE, lock, sizeof *lock);
    return baton_test_and_set(lock) ? EBUSY : 0;
}

PUBLIC int pthread_spin_lock(pthread_spinlock_t *lock)
{
    while (pthread_spin_trylock(lock) != 0)
        while (baton_load(lock) && !__baton_program.watched)
            baton_pause();
    return 0;
}

PUBLIC int pthread_spin_unlock(pthread_spinlock_t *lock)
{
    if (!baton_load(lock))
        return __baton_misuse(MISUSE_NOT_HELD, lock, EPERM);
    watch(ACCESS_SPIN_UNLOCK, __ATOMIC_RELEASE, lock, sizeof *lock);
    __atomic_store_n(lock, 0, __ATOMIC_RELEASE);
    return 0;
}
