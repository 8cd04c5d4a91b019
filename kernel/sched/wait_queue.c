/* Sleeping and waking.
 *
 * A wait can be ended by a waker, by its deadline or by a kill. Each takes the guard and removes
 * the thread from the queue, so exactly one of them wins, and the object never counts a waiter
 * that has given up.
 */
#include "sched/wait_queue.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "base/event.h"
#include "base/lock_checks.h"
#include "sched/job.h"
#include "sched/scheduler.h"
#include "spin/interrupts.h"

/* Counts changes of priority among sleepers. Whoever makes one cannot take the guard of the
 * sleeper's queue, so a queue sorts itself again when it sees that this has moved. */
static unsigned priority_changes;

void wait_queue_init(struct wait_queue *queue, const struct wait_kind *kind, const char *name,
                     const int *holder)
{
    *queue = (struct wait_queue){.kind = kind, .name = name, .holder = holder};
}

static bool served_before(struct list_link *one, struct list_link *other)
{
    const struct thread *a = container_of(one, struct thread, wait.link);
    const struct thread *b = container_of(other, struct thread, wait.link);
    return a->priority != b->priority ? a->priority > b->priority
                                      : a->wait.arrival < b->wait.arrival;
}

struct list *wait_queue_in_order(struct wait_queue *queue)
{
    unsigned changes = atomic_load(&priority_changes);
    if (queue->sorted_at != changes) {
        struct list unsorted = queue->waiters;
        queue->waiters = (struct list){0};
        list_for_each (waiter, &unsorted, struct thread, wait.link)
            list_insert_sorted(&queue->waiters, &waiter->wait.link, served_before);
        queue->sorted_at = changes;
    }
    return &queue->waiters;
}

void wait_priority_changed(const struct thread *thread)
{
    memory_fence();
    if (atomic_load(&thread->wait.queue) != NULL)
        atomic_fetch_and_add(&priority_changes, 1);
}

static void tell_of_leaving(struct wait_queue *queue, struct thread *waiter)
{
    if (queue->kind->waiter_left != NULL)
        queue->kind->waiter_left(queue, waiter);
}

static void dequeue(struct wait_queue *queue, struct thread *waiter, enum wait_result result)
{
    list_remove(&queue->waiters, &waiter->wait.link);
    queue->length--;
    waiter->wait.result = result;
    atomic_store(&waiter->wait.queue, NULL);
    if (result != WAIT_OK)
        tell_of_leaving(queue, waiter);
}

static void end_wait(struct wait_queue *queue, struct thread *waiter, enum wait_result result)
{
    dequeue(queue, waiter, result);
    event_emit(EVENT_WAKE, waiter);
    if (waiter->wait.endless)
        job_activity_begins(waiter->job);
    scheduler_wake(waiter);
}

/* Why the thread should not go on waiting, or WAIT_OK. */
static enum wait_result reason_to_give_up(const struct thread *thread)
{
    struct wait_limit limit = thread->wait.limit;
    unsigned stops = atomic_load(&thread->stops) & limit.flags;
    if (stops == WAIT_INTERRUPTIBLE)
        return WAIT_INTERRUPTED;
    if (stops != 0)
        return stops & WAIT_KILLABLE ? WAIT_KILLED : WAIT_CANCELLED;
    if (limit.deadline != DEADLINE_NEVER && limit.deadline <= clock_now())
        return WAIT_TIMED_OUT;
    return WAIT_OK;
}

void wait_interrupt(struct thread *thread)
{
    /* While we hold the pin the sleeper cannot return, so its queue and guard stay in being. */
    spinlock_acquire(&thread->wait.pin);
    struct wait_queue *queue = atomic_load(&thread->wait.queue);
    if (queue != NULL) {
        struct spinlock *guard = thread->wait.guard;
        spinlock_acquire(guard);
        enum wait_result reason = reason_to_give_up(thread);
        if (thread->wait.queue == queue && reason != WAIT_OK)
            end_wait(queue, thread, reason);
        spinlock_release(guard);
    }
    spinlock_release(&thread->wait.pin);
}

static void deadline_passed(struct timer *timer)
{
    wait_interrupt(container_of(timer, struct thread, wait.timer));
}

/* Releases the guard, and returns once the wait has been ended. */
static void block(struct thread *self, struct spinlock *guard, struct wait_limit limit)
{
    bool timed = limit.deadline != DEADLINE_NEVER;
    if (timed) {
        timer_init(&self->wait.timer, deadline_passed);
        timer_start(&self->wait.timer, limit.deadline);
    }
    /* A program's unkillable waits are for the kernel's own mutexes, which it soon gets. */
    self->wait.endless = !timed && !(limit.flags & WAIT_OUTSIDE) &&
                         (self->user == NULL || (limit.flags & WAIT_KILLABLE));
    if (self->wait.endless)
        job_activity_ends(self->job);

    event_emit(EVENT_BLOCK, self->wait.queue);
    scheduler_block(guard);

    if (timed)
        timer_cancel(&self->wait.timer);
}

static void enqueue(struct wait_queue *queue, struct thread *self)
{
    /* We show the queue and then look for a kill; a killer shows the kill and then looks for the
     * queue. At least one sees the other, so a kill just before the sleep is not missed. */
    (void)atomic_exchange(&self->wait.queue, queue);
    self->wait.arrival = queue->arrivals++;
    list_insert_sorted(&queue->waiters, &self->wait.link, served_before);
    queue->length++;
}

enum wait_result wait_queue_sleep_for(struct wait_queue *queue, struct spinlock *guard,
                                      void *request, struct wait_limit limit)
{
    struct thread *self = thread_current();
    check_sleep_with_guard(queue, guard, limit, CALLER);
    self->wait.request = request;
    if (limit.deadline == DEADLINE_NOW) {
        tell_of_leaving(queue, self);
        return WAIT_TIMED_OUT;
    }
    self->wait.guard = guard;
    self->wait.limit = limit;

    /* No wake-up is lost: a waker needs the guard, and we are in the queue before we let it go. */
    interrupts_disable();
    enqueue(queue, self);
    enum wait_result reason = reason_to_give_up(self);
    if (reason == WAIT_OK) {
        block(self, guard, limit);
    } else {
        dequeue(queue, self, reason);
        spinlock_release(guard);
    }

    spinlock_acquire(&self->wait.pin); /* outlasts any wait_interrupt that has seen the queue */
    spinlock_release(&self->wait.pin);
    event_emit(EVENT_RESUME, queue);
    spinlock_acquire(guard);
    interrupts_restore();
    return self->wait.result;
}

struct thread *wait_queue_first(struct wait_queue *queue)
{
    return list_first(wait_queue_in_order(queue), struct thread, wait.link);
}

void wait_queue_wake(struct wait_queue *queue, struct thread *waiter)
{
    queue->last_woken = waiter->id;
    atomic_store(&queue->wakes, queue->wakes + 1);
    end_wait(queue, waiter, WAIT_OK);
}

bool wait_queue_wake_one(struct wait_queue *queue)
{
    struct thread *waiter = wait_queue_first(queue);
    if (waiter != NULL)
        wait_queue_wake(queue, waiter);
    return waiter != NULL;
}

void wait_queue_wake_all(struct wait_queue *queue)
{
    wait_queue_for_each (waiter, queue)
        wait_queue_wake(queue, waiter);
}
