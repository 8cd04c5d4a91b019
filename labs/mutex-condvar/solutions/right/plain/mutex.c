/* A mutex that never spins: everything happens under its spinlock. */
#include "sync/mutex.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"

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

static void pass_to(struct mutex *mutex, struct thread *owner, int owner_id)
{
    atomic_store(&mutex->owner, owner);
    mutex->owner_id = owner_id;
    if (!wait_queue_is_empty(&mutex->waiters))
        donation_transfer(&mutex->donation, owner);
}

enum wait_result mutex_acquire(struct mutex *mutex, struct wait_limit limit)
{
    check_mutex_acquire(mutex, limit, CALLER);
    struct thread *self = thread_current();
    enum wait_result result = WAIT_OK;
    spinlock_acquire(&mutex->lock);
    if (mutex->owner != NULL) {
        donation_join(&mutex->donation, mutex->owner, limit);
        result = wait_queue_sleep(&mutex->waiters, &mutex->lock, limit);
    } else {
        pass_to(mutex, self, self->id);
    }
    spinlock_release(&mutex->lock);
    if (result == WAIT_OK)
        note_mutex_taken(mutex, CALLER);
    return result;
}

void mutex_release(struct mutex *mutex)
{
    check_mutex_release(mutex, CALLER);
    spinlock_acquire(&mutex->lock);
    struct thread *heir = wait_queue_first(&mutex->waiters);
    if (heir == NULL) {
        pass_to(mutex, NULL, 0);
    } else {
        pass_to(mutex, heir, heir->id);
        wait_queue_wake(&mutex->waiters, heir);
    }
    spinlock_release(&mutex->lock);
}

void mutex_assign(struct mutex *mutex, struct thread *owner, int owner_id)
{
    spinlock_acquire(&mutex->lock);
    pass_to(mutex, owner, owner_id);
    spinlock_release(&mutex->lock);
}
