/* The value holds only free permits. A signal with a waiter never touches it. */
#include "sync/semaphore.h"
#include "base/lock_checks.h"
#include <limits.h>

static const struct wait_kind kind = {"semaphore", "last taken by", NULL};

void semaphore_init(struct semaphore *semaphore, const char *name, int value)
{
    *semaphore = (struct semaphore){.value = value, .maximum = INT_MAX};
    spinlock_init(&semaphore->lock, "semaphore");
    wait_queue_init(&semaphore->waiters, &kind, name, &semaphore->last_taker);
}

void semaphore_init_binary(struct semaphore *semaphore, const char *name, int value)
{
    semaphore_init(semaphore, name, value);
    semaphore->maximum = 1;
}

enum wait_result semaphore_wait(struct semaphore *semaphore, struct wait_limit limit)
{
    check_may_sleep(&semaphore->waiters, limit, CALLER);
    enum wait_result result = WAIT_OK;
    spinlock_acquire(&semaphore->lock);
    if (semaphore->value > 0)
        semaphore->value--;
    else
        result = wait_queue_sleep(&semaphore->waiters, &semaphore->lock, limit);
    if (result == WAIT_OK)
        semaphore->last_taker = thread_current()->id;
    spinlock_release(&semaphore->lock);
    return result;
}

bool semaphore_signal(struct semaphore *semaphore)
{
    bool accepted = true;
    spinlock_acquire(&semaphore->lock);
    if (!wait_queue_is_empty(&semaphore->waiters))
        wait_queue_wake_one(&semaphore->waiters);
    else if (semaphore->value < semaphore->maximum)
        semaphore->value++;
    else
        accepted = false;
    spinlock_release(&semaphore->lock);
    return accepted;
}

int semaphore_value(struct semaphore *semaphore)
{
    spinlock_acquire(&semaphore->lock);
    int value = semaphore->value - semaphore->waiters.length;
    spinlock_release(&semaphore->lock);
    return value;
}
