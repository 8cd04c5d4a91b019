/* The readers-writers lock. Whoever leaves lets the next ones in, so nobody can slip past. */
#include "sync/rwlock.h"
#include "debug/lock_checks.h"
#include "sync/atomic.h"

static enum rwlock_mode mode_of(const struct thread *waiter)
{
    return *(const enum rwlock_mode *)waiter->wait.request;
}

static bool is_compatible(const struct rwlock *rwlock, enum rwlock_mode mode)
{
    return rwlock->writer == 0 && (mode != RWLOCK_WRITE || rwlock->readers == 0);
}

static void enter(struct rwlock *rwlock, enum rwlock_mode mode, const struct thread *thread)
{
    if (mode == RWLOCK_WRITE)
        rwlock->writer = thread->id;
    else
        rwlock->readers++;
}

static bool admit(struct rwlock *rwlock, struct thread *waiter)
{
    enum rwlock_mode mode = mode_of(waiter);
    if (!is_compatible(rwlock, mode))
        return false;
    enter(rwlock, mode, waiter);
    rwlock->waiting_writers -= mode == RWLOCK_WRITE;
    wait_queue_wake(&rwlock->waiters, waiter);
    return true;
}

/* POSIX lets no reader pass a real-time thread, even where readers otherwise go first. */
static bool serves_in_order(struct rwlock *rwlock)
{
    const struct thread *first = wait_queue_first(&rwlock->waiters);
    if (rwlock->policy == RWLOCK_READERS_FIRST)
        return first != NULL && first->priority > PRIORITY_DEFAULT;
    return rwlock->policy == RWLOCK_FAIR;
}

static void admit_waiters(struct rwlock *rwlock)
{
    if (!serves_in_order(rwlock)) {
        bool writers_go = rwlock->policy == RWLOCK_WRITERS_FIRST && rwlock->waiting_writers > 0;
        wait_queue_for_each (waiter, &rwlock->waiters) {
            if ((mode_of(waiter) == RWLOCK_WRITE) == writers_go)
                admit(rwlock, waiter);
        }
        if (writers_go)
            return;
    }
    wait_queue_for_each (waiter, &rwlock->waiters) {
        if (!admit(rwlock, waiter))
            return;
    }
}

/* Called with the lock held when a waiter gives up: readers may have been queued behind it. */
static void waiter_left(struct wait_queue *queue, struct thread *waiter)
{
    struct rwlock *rwlock = container_of(queue, struct rwlock, waiters);
    rwlock->waiting_writers -= mode_of(waiter) == RWLOCK_WRITE;
    admit_waiters(rwlock);
}

static const struct wait_kind kind = {"readers-writers lock", "held for writing by", waiter_left};

void rwlock_init(struct rwlock *rwlock, const char *name, enum rwlock_policy policy)
{
    *rwlock = (struct rwlock){.policy = policy};
    spinlock_init(&rwlock->lock, "rwlock");
    wait_queue_init(&rwlock->waiters, &kind, name, &rwlock->writer);
}

/* Whether the caller must let waiting writers go first. */
static bool new_reader_defers(struct rwlock *rwlock)
{
    if (rwlock->waiting_writers == 0)
        return false;
    if (!serves_in_order(rwlock))
        return rwlock->policy == RWLOCK_WRITERS_FIRST;
    return wait_queue_first(&rwlock->waiters)->priority >= thread_current()->priority;
}

enum wait_result rwlock_acquire(struct rwlock *rwlock, enum rwlock_mode mode,
                                struct wait_limit limit)
{
    struct thread *self = thread_current();
    check_may_sleep(&rwlock->waiters, limit, CALLER);
    check_use(atomic_load(&rwlock->writer) != self->id || limit.deadline == DEADLINE_NOW,
              &rwlock->waiters, "is taken twice", CALLER);
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&rwlock->lock);
    if (is_compatible(rwlock, mode) && !(mode == RWLOCK_READ && new_reader_defers(rwlock))) {
        enter(rwlock, mode, self);
    } else {
        rwlock->waiting_writers += mode == RWLOCK_WRITE;
        result = wait_queue_sleep_for(&rwlock->waiters, &rwlock->lock, &mode, limit);
    }
    spinlock_release(&rwlock->lock);
    return result;
}

bool rwlock_release(struct rwlock *rwlock)
{
    bool held = true;
    spinlock_acquire(&rwlock->lock);
    if (rwlock->writer == thread_current()->id)
        rwlock->writer = 0;
    else if (rwlock->readers > 0)
        rwlock->readers--;
    else
        held = false;
    admit_waiters(rwlock);
    spinlock_release(&rwlock->lock);
    check_use(held || thread_current()->process != NULL, &rwlock->waiters,
              "is released without being held", CALLER);
    return held;
}
