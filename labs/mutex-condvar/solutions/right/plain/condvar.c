/* A condition variable that is a wait queue and no more. */
#include "sync/condvar.h"
#include "base/lock_checks.h"

static const struct wait_kind kind = {.name = "condition variable"};

void condvar_init(struct condvar *condvar, const char *name)
{
    wait_queue_init(&condvar->waiters, &kind, name, NULL);
    spinlock_init(&condvar->lock, "condvar");
}

enum wait_result condvar_wait(struct condvar *condvar, struct mutex *mutex, struct wait_limit limit)
{
    check_condvar_wait(&condvar->waiters, mutex, CALLER);
    struct wait_limit to_return = mutex->for_program ? WAIT_UNLESS_KILLED : WAIT_FOREVER;
    spinlock_acquire(&condvar->lock);
    mutex_release(mutex);
    enum wait_result result = wait_queue_sleep(&condvar->waiters, &condvar->lock, limit);
    spinlock_release(&condvar->lock);
    return mutex_acquire(mutex, to_return) == WAIT_OK ? result : WAIT_KILLED;
}

static void wake(struct condvar *condvar, bool all)
{
    spinlock_acquire(&condvar->lock);
    while (wait_queue_wake_one(&condvar->waiters) && all)
        continue;
    spinlock_release(&condvar->lock);
}

void condvar_signal(struct condvar *condvar)
{
    wake(condvar, false);
}

void condvar_broadcast(struct condvar *condvar)
{
    wake(condvar, true);
}
