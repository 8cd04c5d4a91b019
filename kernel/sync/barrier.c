/* The reusable barrier. The last to arrive empties the queue, so rounds cannot mix. */
#include "sync/barrier.h"
#include "base/lock_checks.h"

static const struct wait_kind kind = {.name = "barrier"};

void barrier_init(struct barrier *barrier, const char *name, int parties)
{
    spinlock_init(&barrier->lock, "barrier");
    barrier->parties = parties;
    wait_queue_init(&barrier->waiters, &kind, name, NULL);
}

enum wait_result barrier_wait(struct barrier *barrier, bool *was_last, struct wait_limit limit)
{
    check_may_sleep(&barrier->waiters, limit, CALLER);
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&barrier->lock);
    bool last = barrier->waiters.length + 1 >= barrier->parties;
    if (last)
        wait_queue_wake_all(&barrier->waiters);
    else
        result = wait_queue_sleep(&barrier->waiters, &barrier->lock, limit);
    spinlock_release(&barrier->lock);

    if (was_last != NULL)
        *was_last = last;
    return result;
}
