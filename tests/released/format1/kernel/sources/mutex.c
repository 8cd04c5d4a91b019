/* The mutex, with adaptive spinning and priority donation. */
#include "sync/mutex.h"
#include "debug/lock_checks.h"
#include "sched/scheduler.h"
#include "sync/atomic.h"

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
/* About as long as it takes to sleep and be woken. */
enum { SPIN_TURNS = 1000 };

static void set_owner(struct mutex *mutex, struct thread *owner)
{
    atomic_store(&mutex->owner, owner);
    mutex->owner_id = owner != NULL ? owner->id : 0;
}

/* An owner that is running will probably let go sooner than we could sleep and wake. */
static void spin_while_owner_runs(const struct mutex *mutex)
{
    for (unsigned turn = 0; turn < SPIN_TURNS; turn++) {
        const struct thread *owner = atomic_load(&mutex->owner);
        if (owner == NULL || !scheduler_runs_elsewhere(owner))
            return;
        cpu_relax(turn);
    }
}
/* Lab mutex-condvar: end. */

enum wait_result mutex_acquire(struct mutex *mutex, struct wait_limit limit)
{
    /* Lab mutex-condvar: begin. */
    check_mutex_acquire(mutex, limit, CALLER);
    if (limit.deadline != DEADLINE_NOW)
        spin_while_owner_runs(mutex);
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
    mutex->owner_id = owner_id;
    if (!wait_queue_is_empty(&mutex->waiters))
        donation_transfer(&mutex->donation, owner);
    spinlock_release(&mutex->lock);
}
