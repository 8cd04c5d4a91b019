/* POSIX readers-writers locks.
 *
 * The kernel only counts readers, so each thread lists the locks that it reads. That lets it read
 * again without queuing behind a writer that waits for it, and catches an unlock by a stranger.
 */
#include "posix/deadline.h"
#include "posix/object.h"

enum { LISTED_LIMIT = 16 };

static _Thread_local struct {
    const pthread_rwlock_t *listed[LISTED_LIMIT]; /* once for each time that it was taken */
    int listed_count;
    unsigned unlisted_count; /* read locks taken while the list was full */
} reading;

static int place_in_list(const pthread_rwlock_t *lock)
{
    int place = reading.listed_count - 1;
    while (place >= 0 && reading.listed[place] != lock)
        place--;
    return place;
}

static bool may_be_reading(const pthread_rwlock_t *lock)
{
    return place_in_list(lock) >= 0 || reading.unlisted_count > 0;
}

static void begin_reading(const pthread_rwlock_t *lock)
{
    if (reading.listed_count < LISTED_LIMIT)
        reading.listed[reading.listed_count++] = lock;
    else
        reading.unlisted_count++;
}

static void end_reading(const pthread_rwlock_t *lock)
{
    int place = place_in_list(lock);
    if (place >= 0)
        reading.listed[place] = reading.listed[--reading.listed_count];
    else
        reading.unlisted_count--;
}

PUBLIC int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes)
{
    lock->__destroyed = false;
    int error = __baton_object_init(object_of(lock), 0,
                                    attributes ? attributes->__policy : RWLOCK_READERS_FIRST);
    if (!error)
        lock->__mark = mark_for(attributes && attributes->__shared);
    return error;
}

/* Unlike a mutex it may be destroyed while held, as on Linux: programs do, and test for 0. */
PUBLIC int pthread_rwlock_destroy(pthread_rwlock_t *lock)
{
    int error = __baton_object_detach(object_of(lock));
    if (!error && object_state(object_of(lock)) != 0)
        __baton_misuse(MISUSE_DESTROY_IN_USE, lock, 0);
    lock->__destroyed = !error;
    return error;
}

static inline bool take_fast(pthread_rwlock_t *lock, enum rwlock_mode mode)
{
    if (!fast_paths_are_on() || __atomic_load_n(&lock->__destroyed, __ATOMIC_RELAXED))
        return false;
    return mode == RWLOCK_WRITE ? fast_write_acquire(object_of(lock), this_thread_id())
                                : fast_read_acquire(object_of(lock));
}

/* Only a writer is noted as the taker. */
static inline int note_taken(pthread_rwlock_t *lock, enum rwlock_mode mode, uint32_t site)
{
    if (mode == RWLOCK_WRITE)
        object_note_taken(object_of(lock), site);
    else
        begin_reading(lock);
    return 0;
}

/* Not inlined, so that the fast path saves no registers. */
static __attribute__((noinline)) int
acquire_in_kernel(pthread_rwlock_t *lock, enum rwlock_mode mode, uint64_t deadline, uint32_t site)
{
    warn_if_destroyed(lock, &lock->__mark, &lock->__destroyed);
    __baton_object_adopt(object_of(lock), RWLOCK_WRITER);
    if (mode == RWLOCK_READ && may_be_reading(lock))
        mode = RWLOCK_READ_AGAIN;
    int error = error_of(system_call(SYS_rwlock_acquire, lock, mode, deadline));
    return error ? error : note_taken(lock, mode, site);
}

static inline int acquire(pthread_rwlock_t *lock, enum rwlock_mode mode, uint64_t deadline,
                          uint32_t site)
{
    return take_fast(lock, mode) ? note_taken(lock, mode, site)
                                 : acquire_in_kernel(lock, mode, deadline, site);
}

static int try_acquire(pthread_rwlock_t *lock, enum rwlock_mode mode, uint32_t site)
{
    int error = acquire(lock, mode, DEADLINE_NOW, site);
    return error == EDEADLK ? EBUSY : error_of_try(error, EBUSY);
}

static int acquire_by(pthread_rwlock_t *lock, enum rwlock_mode mode, clockid_t clock,
                      const struct timespec *time, uint32_t site)
{
    uint64_t deadline;
    int error = __baton_deadline(clock, time, &deadline);
    return error ? error : acquire(lock, mode, deadline, site);
}

PUBLIC int pthread_rwlock_rdlock(pthread_rwlock_t *lock)
{
    return acquire(lock, RWLOCK_READ, DEADLINE_NEVER, CALL_SITE);
}

PUBLIC int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock)
{
    return try_acquire(lock, RWLOCK_READ, CALL_SITE);
}

PUBLIC int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *time)
{
    return acquire_by(lock, RWLOCK_READ, CLOCK_REALTIME, time, CALL_SITE);
}

PUBLIC int pthread_rwlock_clockrdlock(pthread_rwlock_t *lock, clockid_t clock,
                                      const struct timespec *time)
{
    return acquire_by(lock, RWLOCK_READ, clock, time, CALL_SITE);
}

PUBLIC int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
{
    return acquire(lock, RWLOCK_WRITE, DEADLINE_NEVER, CALL_SITE);
}

PUBLIC int pthread_rwlock_trywrlock(pthread_rwlock_t *lock)
{
    return try_acquire(lock, RWLOCK_WRITE, CALL_SITE);
}

PUBLIC int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *time)
{
    return acquire_by(lock, RWLOCK_WRITE, CLOCK_REALTIME, time, CALL_SITE);
}

PUBLIC int pthread_rwlock_clockwrlock(pthread_rwlock_t *lock, clockid_t clock,
                                      const struct timespec *time)
{
    return acquire_by(lock, RWLOCK_WRITE, clock, time, CALL_SITE);
}

static __attribute__((noinline)) int release_in_kernel(pthread_rwlock_t *lock)
{
    return error_of(system_call(SYS_rwlock_release, lock));
}

static inline int release_write(pthread_rwlock_t *lock)
{
    object_set_taker(object_of(lock), 0);
    return fast_paths_are_on() && fast_write_release(object_of(lock), this_thread_id())
               ? 0
               : release_in_kernel(lock);
}

static inline int release_read(pthread_rwlock_t *lock)
{
    return fast_paths_are_on() && fast_read_release(object_of(lock)) ? 0 : release_in_kernel(lock);
}

static __attribute__((noinline)) int unlock_with_checks(pthread_rwlock_t *lock)
{
    __baton_object_adopt(object_of(lock), RWLOCK_WRITER);
    if (object_taker(object_of(lock)) == this_thread_id())
        return release_write(lock);
    if (!may_be_reading(lock))
        return __baton_misuse(MISUSE_NOT_HELD, lock, EPERM);
    end_reading(lock);
    return release_read(lock);
}

PUBLIC int pthread_rwlock_unlock(pthread_rwlock_t *lock)
{
    uint32_t writer = object_taker(object_of(lock));
    if (writer == this_thread_id())
        return release_write(lock);
    int last = reading.listed_count - 1;
    if (writer != 0 || last < 0 || reading.listed[last] != lock)
        return unlock_with_checks(lock);
    reading.listed_count = last;
    return release_read(lock);
}
