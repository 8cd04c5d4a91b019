/* The condition variable. */
#include "sync/condvar.h"
#include "debug/lock_checks.h"

static const struct wait_kind kind = {.name = "condition variable"};

void condvar_init(struct condvar *condvar, const char *name)
{
    spinlock_init(&condvar->lock, "condvar");
    wait_queue_init(&condvar->waiters, &kind, name, NULL);
}

enum wait_result condvar_wait(struct condvar *condvar, struct mutex *mutex, struct wait_limit limit)
{
    /* Lab mutex-condvar: begin. */
    check_condvar_wait(&condvar->waiters, mutex, CALLER);

    /* A signaller needs the condvar's lock, and we keep that until we are in the queue. So no
     * signal can fall between letting go of the mutex and going to sleep. */
    spinlock_acquire(&condvar->lock);
    mutex_release(mutex);
    enum wait_result result = wait_queue_sleep(&condvar->waiters, &condvar->lock, limit);
    spinlock_release(&condvar->lock);

    if (mutex_acquire(mutex, mutex->for_program ? WAIT_UNLESS_KILLED : WAIT_FOREVER) != WAIT_OK)
        return WAIT_KILLED;
    return result;
    /* Lab mutex-condvar: end. */
}

void condvar_signal(struct condvar *condvar)
{
    /* Lab mutex-condvar: begin. */
    spinlock_acquire(&condvar->lock);
    wait_queue_wake_one(&condvar->waiters);
    spinlock_release(&condvar->lock);
    /* Lab mutex-condvar: end. */
}

void condvar_broadcast(struct condvar *condvar)
{
    /* Lab mutex-condvar: begin. */
    spinlock_acquire(&condvar->lock);
    wait_queue_wake_all(&condvar->waiters);
    spinlock_release(&condvar->lock);
    /* Lab mutex-condvar: end. */
}
