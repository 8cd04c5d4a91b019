/* System calls on the objects that POSIX has: each attaches the kernel's primitive and calls it.
 * What would be a panic in kernel code is checked first, and is an error here. */
#include "proc/convoy.h"
#include "proc/fault.h"
#include "proc/object_state.h"
#include "sync/address_wait.h"
#include "sync/atomic.h"
#include "syscall/object_limit.h"
#include "syscall/syscall.h"

long sys_object_detach(user_address object)
{
    long result = attachment_detach(object);
    if (result == -EBUSY)
        fault_warn(MISUSE_DESTROY_IN_USE, object);
    return result;
}

long sys_object_is_shared(user_address object)
{
    return attachment_is_shared(object);
}

long sys_semaphore_wait(user_address semaphore, uint64_t deadline)
{
    struct attachment *attached;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = attachment_open(semaphore, OBJECT_SEMAPHORE, &attached);
    if (error < 0)
        return error;
    return wait_error(semaphore_wait(&attached->semaphore, limit_on(attached, limit)));
}

long sys_semaphore_signal(user_address semaphore)
{
    struct attachment *attached;
    long error = attachment_open(semaphore, OBJECT_SEMAPHORE, &attached);
    if (error < 0)
        return error;
    bool leads_convoy = convoy_is_behind_me(&attached->semaphore);
    if (!semaphore_signal(&attached->semaphore))
        return -EOVERFLOW;
    if (leads_convoy) {
        attachment_close_all(); /* so that the others get their shortcut back meanwhile */
        convoy_step_aside();
    }
    return 0;
}

long sys_semaphore_value(user_address semaphore, user_address value)
{
    struct attachment *attached;
    long error = attachment_open(semaphore, OBJECT_SEMAPHORE, &attached);
    if (error < 0)
        return error;
    int found = semaphore_value(&attached->semaphore);
    return give_to_user(value, &found, sizeof found);
}

/* The result of a call that may have taken the mutex. */
static long after_taking(struct attachment *mutex, enum wait_result result)
{
    if (!mutex_held_by_me(&mutex->mutex))
        return wait_error(result);
    thread_current()->may_own_mutex = true;
    return atomic_exchange(&mutex->dead_owner, 0) != 0 ? -EOWNERDEAD : wait_error(result);
}

static long open_held_mutex(user_address mutex, struct attachment **attached)
{
    long error = attachment_open(mutex, OBJECT_MUTEX, attached);
    if (error < 0 || mutex_held_by_me(&(*attached)->mutex))
        return error;
    if (!((*attached)->setting & MUTEX_QUIET))
        fault_warn(MISUSE_NOT_HELD, mutex);
    return -EPERM;
}

long sys_mutex_acquire(user_address mutex, uint64_t deadline)
{
    struct attachment *attached;
    struct wait_limit limit = user_limit(deadline);
    long error = attachment_open(mutex, OBJECT_MUTEX, &attached);
    if (error < 0)
        return error;
    return after_taking(attached, mutex_acquire(&attached->mutex, limit_on(attached, limit)));
}

long sys_mutex_release(user_address mutex)
{
    struct attachment *attached;
    long error = open_held_mutex(mutex, &attached);
    /* It has drawn a warning, but as on Linux anybody may free a normal mutex from a dead owner. */
    if (error == -EPERM && !(attached->setting & MUTEX_QUIET) &&
        object_take_from_dead_owner(attached))
        error = 0;
    if (error == 0)
        mutex_release(&attached->mutex);
    return error;
}

long sys_condvar_wait(user_address condvar, user_address mutex, uint64_t deadline)
{
    struct attachment *condition, *lock;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = open_held_mutex(mutex, &lock);
    if (error == 0)
        error = attachment_open(condvar, OBJECT_CONDVAR, &condition);
    if (error != 0)
        return error;
    error = after_taking(
        lock, condvar_wait(&condition->condvar, &lock->mutex, limit_on(condition, limit)));
    if (error == -EINTR && mutex_held_by_me(&lock->mutex))
        mutex_release(&lock->mutex); /* a signal handler runs without it */
    return error;
}

long sys_condvar_signal(user_address condvar, int broadcast)
{
    struct attachment *attached;
    long error = attachment_open(condvar, OBJECT_CONDVAR, &attached);
    if (error < 0)
        return error;
    if (broadcast)
        condvar_broadcast(&attached->condvar);
    else
        condvar_signal(&attached->condvar);
    return 0;
}

long sys_rwlock_acquire(user_address rwlock, int mode, uint64_t deadline)
{
    struct attachment *attached;
    if (mode < RWLOCK_READ || mode > RWLOCK_READ_AGAIN)
        return -EINVAL;
    struct wait_limit limit = user_limit(deadline);
    long error = attachment_open(rwlock, OBJECT_RWLOCK, &attached);
    if (error < 0)
        return error;
    if (atomic_load(&attached->rwlock.writer) == thread_current()->id && deadline != DEADLINE_NOW)
        return -EDEADLK;
    return wait_error(rwlock_acquire(&attached->rwlock, mode, limit_on(attached, limit)));
}

long sys_rwlock_release(user_address rwlock)
{
    struct attachment *attached;
    long error = attachment_open(rwlock, OBJECT_RWLOCK, &attached);
    if (error < 0 || rwlock_release(&attached->rwlock))
        return error;
    fault_warn(MISUSE_NOT_HELD, rwlock);
    return -EPERM;
}

long sys_barrier_wait(user_address barrier)
{
    struct attachment *attached;
    bool was_last;
    struct wait_limit limit = user_limit(DEADLINE_NEVER);
    long error = attachment_open(barrier, OBJECT_BARRIER, &attached);
    if (error < 0)
        return error;
    error = wait_error(barrier_wait(&attached->barrier, &was_last, limit_on(attached, limit)));
    return error < 0 ? error : was_last;
}

static uint32_t *pin_word(user_address word)
{
    return word % sizeof(uint32_t) == 0 ? address_space_pin(thread_current()->space, word) : NULL;
}

long sys_address_wait(user_address word, unsigned expected, uint64_t deadline)
{
    struct wait_limit limit = user_limit(deadline);
    if (deadline == DEADLINE_STUCK)
        limit = (struct wait_limit){DEADLINE_NEVER, limit.flags | WAIT_UNTIL_STUCK};
    uint32_t *pinned = pin_word(word);
    if (pinned == NULL)
        return -EFAULT;
    enum wait_result result = address_wait(pinned, expected, limit);
    page_release(pinned);

    unsigned stops =
        __atomic_fetch_and(&thread_current()->stops, ~WAIT_UNTIL_STUCK, __ATOMIC_SEQ_CST);
    if (result == WAIT_CANCELLED && (stops & WAIT_UNTIL_STUCK))
        return -ETIMEDOUT;
    return result == WAIT_CLOSED ? -EAGAIN : wait_error(result);
}

long sys_address_wake(user_address word, int count)
{
    const uint32_t *pinned = pin_word(word);
    if (pinned == NULL)
        return -EFAULT;
    int woken = address_wake(pinned, count);
    page_release(pinned);
    return woken;
}
