/* The sleeping semaphore. */
#include "sync/semaphore.h"
#include "debug/lock_checks.h"
#include <limits.h>

/* Called with the lock held when a waiter gives up: it no longer counts. */
static void waiter_left(struct wait_queue *queue, struct thread *waiter)
{
    /* Lab semaphore: begin. */
    (void)waiter;
    container_of(queue, struct semaphore, waiters)->value++;
    /* Lab semaphore: end. */
}

static const struct wait_kind kind = {"semaphore", "last taken by", waiter_left};

void semaphore_init(struct semaphore *semaphore, const char *name, int value)
{
    spinlock_init(&semaphore->lock, "semaphore");
    semaphore->value = value;
    semaphore->maximum = INT_MAX;
    semaphore->last_taker = 0;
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
    /* Lab semaphore: begin. */
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&semaphore->lock);
    semaphore->value--;
    if (semaphore->value < 0)
        result = wait_queue_sleep(&semaphore->waiters, &semaphore->lock, limit);
    if (result == WAIT_OK)
        semaphore->last_taker = thread_current()->id;
    spinlock_release(&semaphore->lock);
    return result;
    /* Lab semaphore: end. */
}

bool semaphore_signal(struct semaphore *semaphore)
{
    /* Lab semaphore: begin. */
    spinlock_acquire(&semaphore->lock);
    bool has_room = semaphore->value < semaphore->maximum;
    if (has_room) {
        semaphore->value++;
        if (semaphore->value <= 0)
            wait_queue_wake_one(&semaphore->waiters);
    }
    spinlock_release(&semaphore->lock);
    return has_room;
    /* Lab semaphore: end. */
}

int semaphore_value(struct semaphore *semaphore)
{
    /* Lab semaphore: begin. */
    spinlock_acquire(&semaphore->lock);
    int value = semaphore->value;
    spinlock_release(&semaphore->lock);
    return value;
    /* Lab semaphore: end. */
}
