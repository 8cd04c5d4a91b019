/* POSIX mutexes: the types, robustness and ceilings, on top of the kernel's plain mutex.
 *
 * The state word may be OBJECT_ATTACHED, so `taker` is what tells a thread that it is the owner.
 */
#include "posix/mutex.h"
#include "posix/deadline.h"

/* How a robust mutex stands after an owner has died. */
enum health { CONSISTENT, INCONSISTENT, NOT_RECOVERABLE };

static uint32_t setting_for(const pthread_mutexattr_t *attributes)
{
    uint32_t setting = attributes->__robust ? MUTEX_ROBUST | MUTEX_QUIET : 0;
    if (attributes->__type == PTHREAD_MUTEX_RECURSIVE)
        setting |= MUTEX_RECURSIVE | MUTEX_QUIET;
    if (attributes->__type == PTHREAD_MUTEX_ERRORCHECK)
        setting |= MUTEX_ERROR_CHECKING | MUTEX_QUIET;
    if (attributes->__protocol == PTHREAD_PRIO_INHERIT)
        setting |= MUTEX_DONATES;
    /* No waiter may be above the ceiling, so donation raises the owner as far as is ever needed. */
    if (attributes->__protocol == PTHREAD_PRIO_PROTECT)
        setting |= MUTEX_DONATES | MUTEX_CEILING;
    return setting;
}

PUBLIC int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
{
    int error = __baton_object_init(object_of(mutex), 0, attributes ? setting_for(attributes) : 0);
    if (error)
        return error;
    mutex->__mark = mark_for(attributes && attributes->__shared);
    mutex->__relocks = 0;
    mutex->__health = CONSISTENT;
    mutex->__ceiling = attributes ? attributes->__ceiling : 0;
    return 0;
}

PUBLIC int pthread_mutex_destroy(pthread_mutex_t *mutex)
{
    int error = __baton_object_destroy_lock(object_of(mutex));
    if (!error)
        object_of(mutex)->setting |= MUTEX_DESTROYED;
    return error;
}

bool __baton_mutex_is_mine(pthread_mutex_t *mutex)
{
    __baton_object_adopt(object_of(mutex), 0);
    return object_taker(object_of(mutex)) == this_thread_id();
}

int __baton_mutex_gained(pthread_mutex_t *mutex, int error, uint32_t site)
{
    if (mutex->__health == NOT_RECOVERABLE) {
        object_set_taker(object_of(mutex), 0);
        system_call(SYS_mutex_release, mutex);
        return ENOTRECOVERABLE;
    }
    object_note_taken(object_of(mutex), site);
    if (error == EOWNERDEAD) {
        mutex->__health = INCONSISTENT;
        mutex->__relocks = 0;
    }
    return error;
}

void __baton_mutex_losing(pthread_mutex_t *mutex)
{
    if (mutex->__health == INCONSISTENT)
        mutex->__health = NOT_RECOVERABLE;
    object_set_taker(object_of(mutex), 0);
}

static bool is_above_ceiling(const pthread_mutex_t *mutex)
{
    struct thread_schedule schedule = {0};
    system_call(SYS_thread_get_schedule, 0, &schedule);
    return schedule.priority > mutex->__ceiling;
}

static int acquire(pthread_mutex_t *mutex, uint64_t deadline, uint32_t site)
{
    struct sync_object *object = object_of(mutex);
    int error = 0;
    if (!(fast_paths_are_on() && fast_mutex_acquire(object, this_thread_id())))
        error = error_of(system_call(SYS_mutex_acquire, object, deadline));
    return error && error != EOWNERDEAD ? error : __baton_mutex_gained(mutex, error, site);
}

/* A deadline of DEADLINE_NOW makes this a try. */
static int lock_until(pthread_mutex_t *mutex, uint64_t deadline, uint32_t site)
{
    uint32_t setting = object_of(mutex)->setting;
    if (setting & MUTEX_DESTROYED)
        return __baton_misuse_destroyed(mutex, mutex->__mark, EINVAL);
    if (setting & MUTEX_CEILING && is_above_ceiling(mutex))
        return EINVAL;
    if (!__baton_mutex_is_mine(mutex))
        return acquire(mutex, deadline, site);

    if (setting & MUTEX_RECURSIVE) {
        if (mutex->__relocks == UINT_MAX)
            return EAGAIN;
        mutex->__relocks++;
        return 0;
    }
    if (setting & MUTEX_ERROR_CHECKING)
        return EDEADLK;
    /* A normal mutex waits for itself: until the deadline, or until the kernel reports it. */
    if (deadline == DEADLINE_NEVER)
        return acquire(mutex, deadline, site);
    if (deadline != DEADLINE_NOW) {
        uint32_t never_woken = 0;
        system_call(SYS_address_wait, &never_woken, 0, deadline);
    }
    return ETIMEDOUT;
}

PUBLIC int pthread_mutex_lock(pthread_mutex_t *mutex)
{
    struct sync_object *object = object_of(mutex);
    if (object->setting != 0 || !fast_paths_are_on() ||
        !fast_mutex_acquire(object, this_thread_id()))
        return lock_until(mutex, DEADLINE_NEVER, CALL_SITE);
    object_note_taken(object, CALL_SITE);
    return 0;
}

PUBLIC int pthread_mutex_trylock(pthread_mutex_t *mutex)
{
    int error = lock_until(mutex, DEADLINE_NOW, CALL_SITE);
    return error == EDEADLK ? EBUSY : error_of_try(error, EBUSY);
}

/* A bad time matters only if the caller would have to wait. */
static int lock_by(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *time,
                   uint32_t site)
{
    uint64_t deadline;
    int invalid = __baton_deadline(clock, time, &deadline);
    int error = lock_until(mutex, deadline, site);
    return invalid ? error_of_try(error, invalid) : error;
}

PUBLIC int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *time)
{
    return lock_by(mutex, CLOCK_REALTIME, time, CALL_SITE);
}

PUBLIC int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock,
                                   const struct timespec *time)
{
    return lock_by(mutex, clock, time, CALL_SITE);
}

static inline int release(struct sync_object *object, uint32_t id)
{
    if (fast_paths_are_on() && fast_mutex_release(object, id))
        return 0;
    return error_of(system_call(SYS_mutex_release, object));
}

/* Not inlined, so that the common case below saves no registers. */
static __attribute__((noinline)) int unlock_with_checks(pthread_mutex_t *mutex)
{
    if (object_of(mutex)->setting & MUTEX_DESTROYED)
        return __baton_misuse_destroyed(mutex, mutex->__mark, EINVAL);
    if (__baton_mutex_is_mine(mutex)) {
        if (mutex->__relocks > 0) {
            mutex->__relocks--;
            return 0;
        }
        __baton_mutex_losing(mutex);
    }
    return release(object_of(mutex), this_thread_id());
}

PUBLIC int pthread_mutex_unlock(pthread_mutex_t *mutex)
{
    struct sync_object *object = object_of(mutex);
    uint32_t id = this_thread_id();
    if (object->setting != 0 || object_taker(object) != id)
        return unlock_with_checks(mutex);
    object_set_taker(object, 0);
    return release(object, id);
}

PUBLIC int pthread_mutex_consistent(pthread_mutex_t *mutex)
{
    if (!__baton_mutex_is_mine(mutex) || mutex->__health != INCONSISTENT)
        return EINVAL;
    mutex->__health = CONSISTENT;
    return 0;
}

PUBLIC int pthread_mutex_getprioceiling(const pthread_mutex_t *mutex, int *ceiling)
{
    if (!(object_of(mutex)->setting & MUTEX_CEILING))
        return EINVAL;
    *ceiling = mutex->__ceiling;
    return 0;
}

PUBLIC int pthread_mutex_setprioceiling(pthread_mutex_t *mutex, int ceiling, int *old_ceiling)
{
    if (!(object_of(mutex)->setting & MUTEX_CEILING) ||
        !__baton_priority_valid(SCHED_FIFO, ceiling))
        return EINVAL;
    bool held = __baton_mutex_is_mine(mutex);
    int error = held ? 0 : acquire(mutex, DEADLINE_NEVER, CALL_SITE);
    if (error)
        return error;
    if (old_ceiling)
        *old_ceiling = mutex->__ceiling;
    mutex->__ceiling = ceiling;
    return held ? 0 : pthread_mutex_unlock(mutex);
}
