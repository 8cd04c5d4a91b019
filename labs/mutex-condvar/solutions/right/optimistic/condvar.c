/* One spinlock guards every condition variable, and a waker marks each waiter's own record. */
#include "sync/condvar.h"
#include "base/lock_checks.h"

static const struct wait_kind kind = {.name = "condition variable"};
static struct spinlock guard = SPINLOCK_INIT("condvar");

void condvar_init(struct condvar *condvar, const char *name)
{
    wait_queue_init(&condvar->waiters, &kind, name, NULL);
}

enum wait_result condvar_wait(struct condvar *condvar, struct mutex *mutex, struct wait_limit limit)
{
    check_condvar_wait(&condvar->waiters, mutex, CALLER);
    bool signalled = false;
    enum wait_result result = WAIT_OK;
    spinlock_acquire(&guard);
    mutex_release(mutex);
    while (!signalled && result == WAIT_OK)
        result = wait_queue_sleep_for(&condvar->waiters, &guard, &signalled, limit);
    spinlock_release(&guard);

    if (mutex->for_program)
        return mutex_acquire(mutex, WAIT_UNLESS_KILLED) == WAIT_OK ? result : WAIT_KILLED;
    mutex_acquire(mutex, WAIT_FOREVER);
    return result;
}

static void wake_up_to(struct condvar *condvar, unsigned count)
{
    spinlock_acquire(&guard);
    wait_queue_for_each (waiter, &condvar->waiters) {
        if (count-- == 0)
            break;
        *(bool *)waiter->wait.request = true;
        wait_queue_wake(&condvar->waiters, waiter);
    }
    spinlock_release(&guard);
}

void condvar_signal(struct condvar *condvar)
{
    wake_up_to(condvar, 1);
}

void condvar_broadcast(struct condvar *condvar)
{
    wake_up_to(condvar, ~0u);
}
