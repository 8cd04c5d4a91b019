/* A barrier whose waits cannot fail. */
#include "sync/barrier.h"

void barrier_init(struct barrier *barrier, const char *name, int parties)
{
    static const struct wait_kind kind = {.name = "barrier"};
    barrier->parties = parties;
    spinlock_init(&barrier->lock, name);
    wait_queue_init(&barrier->waiters, &kind, name, NULL);
}

enum wait_result barrier_wait(struct barrier *barrier, bool *was_last, struct wait_limit limit)
{
    /* Lab meeting: begin. Sleep until the last party comes. */
    spinlock_acquire(&barrier->lock);
    *was_last = barrier->waiters.length == barrier->parties - 1;
    if (*was_last)
        wait_queue_wake_all(&barrier->waiters);
    else
        wait_queue_sleep(&barrier->waiters, &barrier->lock, limit);
    spinlock_release(&barrier->lock);
    return WAIT_OK;
    /* Lab meeting: end. */
}
