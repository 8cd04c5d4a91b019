/* Compare-and-swap moves the value while it is 0 or more. Only waiters need the spinlock. */
#include "sync/semaphore.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include <limits.h>

static void waiter_left(struct wait_queue *queue, struct thread *waiter)
{
    (void)waiter;
    atomic_fetch_and_add(&container_of(queue, struct semaphore, waiters)->value, 1);
}

static const struct wait_kind kind = {"semaphore", "last taken by", waiter_left};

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

static bool take_free_permit(struct semaphore *semaphore)
{
    for (int value; (value = semaphore_value(semaphore)) > 0;) {
        if (atomic_compare_and_swap(&semaphore->value, value, value - 1))
            return true;
    }
    return false;
}

static enum wait_result queue_up(struct semaphore *semaphore, struct wait_limit limit)
{
    enum wait_result result = WAIT_OK;
    spinlock_acquire(&semaphore->lock);
    if (atomic_fetch_and_add(&semaphore->value, -1) <= 0)
        result = wait_queue_sleep(&semaphore->waiters, &semaphore->lock, limit);
    spinlock_release(&semaphore->lock);
    return result;
}

enum wait_result semaphore_wait(struct semaphore *semaphore, struct wait_limit limit)
{
    check_may_sleep(&semaphore->waiters, limit, CALLER);
    enum wait_result result = WAIT_OK;
    if (!take_free_permit(semaphore))
        result = limit.deadline == DEADLINE_NOW ? WAIT_TIMED_OUT : queue_up(semaphore, limit);
    if (result == WAIT_OK)
        atomic_store(&semaphore->last_taker, thread_current()->id);
    return result;
}

static bool hand_to_waiter(struct semaphore *semaphore)
{
    spinlock_acquire(&semaphore->lock);
    bool handed = wait_queue_wake_one(&semaphore->waiters);
    if (handed)
        atomic_fetch_and_add(&semaphore->value, 1);
    spinlock_release(&semaphore->lock);
    return handed;
}

bool semaphore_signal(struct semaphore *semaphore)
{
    for (int value; (value = semaphore_value(semaphore)) < semaphore->maximum;) {
        if (value < 0 ? hand_to_waiter(semaphore)
                      : atomic_compare_and_swap(&semaphore->value, value, value + 1))
            return true;
    }
    return false;
}

int semaphore_value(struct semaphore *semaphore)
{
    return atomic_load(&semaphore->value);
}
