/* A free mutex is taken by compare-and-swap, which is tried for a while before queueing. */
#include "sync/mutex.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"

enum { TRIES = 1000 };

static void waiter_left(struct wait_queue *queue, struct thread *waiter)
{
    struct mutex *mutex = container_of(queue, struct mutex, waiters);
    donation_leave(&mutex->donation, waiter);
}

static const struct wait_kind kind = {"mutex", "held by", waiter_left};

void mutex_init(struct mutex *mutex, const char *name)
{
    *mutex = (struct mutex){.label.name = name, .label.sleeps = true};
    wait_queue_init(&mutex->waiters, &kind, name, &mutex->owner_id);
    spinlock_init(&mutex->lock, "mutex");
}

bool mutex_held_by_me(const struct mutex *mutex)
{
    return atomic_load(&mutex->owner) == thread_current();
}

/* The owner is NULL only with nobody queued, so this overtakes no waiter. */
static bool claim(struct mutex *mutex)
{
    if (!atomic_compare_and_swap(&mutex->owner, NULL, thread_current()))
        return false;
    mutex->owner_id = thread_current()->id;
    return true;
}

static enum wait_result contend(struct mutex *mutex, struct wait_limit limit)
{
    if (limit.deadline == DEADLINE_NOW)
        return WAIT_TIMED_OUT;
    for (unsigned turn = 0; turn < TRIES; turn++) {
        cpu_relax(turn);
        if (claim(mutex))
            return WAIT_OK;
    }
    enum wait_result result = WAIT_OK;
    spinlock_acquire(&mutex->lock);
    if (!claim(mutex)) {
        donation_join(&mutex->donation, mutex->owner, limit);
        result = wait_queue_sleep(&mutex->waiters, &mutex->lock, limit);
    }
    spinlock_release(&mutex->lock);
    return result;
}

enum wait_result mutex_acquire(struct mutex *mutex, struct wait_limit limit)
{
    check_mutex_acquire(mutex, limit, CALLER);
    enum wait_result result = claim(mutex) ? WAIT_OK : contend(mutex, limit);
    if (result == WAIT_OK)
        note_mutex_taken(mutex, CALLER);
    return result;
}

void mutex_release(struct mutex *mutex)
{
    check_mutex_release(mutex, CALLER);
    spinlock_acquire(&mutex->lock);
    struct thread *heir = wait_queue_first(&mutex->waiters);
    mutex->owner_id = heir != NULL ? heir->id : 0;
    atomic_store(&mutex->owner, heir);
    if (heir != NULL) {
        wait_queue_wake(&mutex->waiters, heir);
        donation_transfer(&mutex->donation, heir);
    }
    spinlock_release(&mutex->lock);
}

void mutex_assign(struct mutex *mutex, struct thread *owner, int owner_id)
{
    spinlock_acquire(&mutex->lock);
    mutex->owner_id = owner_id;
    atomic_store(&mutex->owner, owner);
    if (mutex->waiters.length > 0)
        donation_transfer(&mutex->donation, owner);
    spinlock_release(&mutex->lock);
}
