/* The mutex, with a spin phase and priority donation. */
#include "sync/mutex.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "sched/scheduler.h"
#include "sync/spin_phase.h"

/* Called with the lock held when a waiter gives up: it takes its priority back. */
static void waiter_left(struct wait_queue *queue, struct thread *waiter)
{
    /* Lab mutex-condvar: begin. */
    donation_leave(&container_of(queue, struct mutex, waiters)->donation, waiter);
    /* Lab mutex-condvar: end. */
}

static const struct wait_kind kind = {"mutex", "held by", waiter_left};

void mutex_init(struct mutex *mutex, const char *name)
{
    *mutex = (struct mutex){.label = {.name = name, .sleeps = true}};
    spinlock_init(&mutex->lock, "mutex");
    wait_queue_init(&mutex->waiters, &kind, name, &mutex->owner_id);
}

/* Lab mutex-condvar: begin. Helpers go here. */
static void set_owner(struct mutex *mutex, struct thread *owner)
{
    atomic_store(&mutex->owner, owner);
    atomic_store(&mutex->owner_id, owner != NULL ? owner->id : 0);
}

static void spin_while_taken(const struct mutex *mutex)
{
    struct spin_phase phase = {0};
    for (int owner; (owner = atomic_load(&mutex->owner_id)) != 0;) {
        if (!spin_phase_goes_on(&phase, owner))
            return;
    }
}
/* Lab mutex-condvar: end. */

enum wait_result mutex_acquire(struct mutex *mutex, struct wait_limit limit)
{
    /* Lab mutex-condvar: begin. */
    check_mutex_acquire(mutex, limit, CALLER);
    /* A program has had its spin phase already. */
    if (limit.deadline != DEADLINE_NOW && !mutex->for_program)
        spin_while_taken(mutex);
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&mutex->lock);
    if (mutex->owner == NULL) {
        set_owner(mutex, thread_current());
    } else if (limit.deadline == DEADLINE_NOW) {
        result = WAIT_TIMED_OUT;
    } else {
        note_contention(&mutex->label);
        donation_join(&mutex->donation, mutex->owner, limit);
        result = wait_queue_sleep(&mutex->waiters, &mutex->lock, limit);
    }
    spinlock_release(&mutex->lock);

    if (result == WAIT_OK)
        note_mutex_taken(mutex, CALLER);
    return result;
    /* Lab mutex-condvar: end. */
}

void mutex_release(struct mutex *mutex)
{
    /* Lab mutex-condvar: begin. */
    check_mutex_release(mutex, CALLER);

    spinlock_acquire(&mutex->lock);
    struct thread *next = wait_queue_first(&mutex->waiters);
    set_owner(mutex, next);
    if (next != NULL) {
        donation_transfer(&mutex->donation, next);
        wait_queue_wake(&mutex->waiters, next);
    }
    spinlock_release(&mutex->lock);
    /* Lab mutex-condvar: end. */
}

bool mutex_held_by_me(const struct mutex *mutex)
{
    return atomic_load(&mutex->owner) == thread_current();
}

void mutex_assign(struct mutex *mutex, struct thread *owner, int owner_id)
{
    spinlock_acquire(&mutex->lock);
    atomic_store(&mutex->owner, owner);
    atomic_store(&mutex->owner_id, owner_id);
    if (!wait_queue_is_empty(&mutex->waiters))
        donation_transfer(&mutex->donation, owner);
    spinlock_release(&mutex->lock);
}
