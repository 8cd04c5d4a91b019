/* The monitor, with an entry queue, an urgent queue and ranked conditions. */
#include "sync/monitor.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"

struct request {
    long condition;
    int rank;
};

static const struct wait_kind entry_kind = {"monitor", "occupied by", NULL};
static const struct wait_kind condition_kind = {.name = "a condition of monitor"};

void monitor_init(struct monitor *monitor, const char *name)
{
    spinlock_init(&monitor->lock, "monitor");
    monitor->occupant = 0;
    wait_queue_init(&monitor->entry, &entry_kind, name, &monitor->occupant);
    wait_queue_init(&monitor->urgent, &entry_kind, name, &monitor->occupant);
    wait_queue_init(&monitor->conditions, &condition_kind, name, NULL);
}

bool monitor_held_by_me(const struct monitor *monitor)
{
    return atomic_load(&monitor->occupant) == thread_current()->id;
}

static void hand_over(struct monitor *monitor, struct wait_queue *queue, struct thread *thread)
{
    monitor->occupant = thread->id;
    wait_queue_wake(queue, thread);
}

static enum wait_result occupy(struct monitor *monitor, struct wait_limit limit)
{
    if (monitor->occupant != 0)
        return wait_queue_sleep(&monitor->entry, &monitor->lock, limit);
    monitor->occupant = thread_current()->id;
    return WAIT_OK;
}

static void vacate(struct monitor *monitor)
{
    if (!wait_queue_is_empty(&monitor->urgent))
        hand_over(monitor, &monitor->urgent, wait_queue_first(&monitor->urgent));
    else if (!wait_queue_is_empty(&monitor->entry))
        hand_over(monitor, &monitor->entry, wait_queue_first(&monitor->entry));
    else
        monitor->occupant = 0;
}

static struct thread *best_waiter(struct monitor *monitor, long condition)
{
    struct thread *best = NULL;
    int best_rank = 0;
    wait_queue_for_each (waiter, &monitor->conditions) {
        const struct request *request = waiter->wait.request;
        if (request->condition == condition && (best == NULL || request->rank < best_rank)) {
            best = waiter;
            best_rank = request->rank;
        }
    }
    return best;
}

enum wait_result monitor_enter(struct monitor *monitor, struct wait_limit limit)
{
    check_may_sleep(&monitor->entry, limit, CALLER);
    check_use(!monitor_held_by_me(monitor), &monitor->entry, "is entered twice", CALLER);
    spinlock_acquire(&monitor->lock);
    enum wait_result result = occupy(monitor, limit);
    spinlock_release(&monitor->lock);
    return result;
}

void monitor_leave(struct monitor *monitor)
{
    check_use(monitor_held_by_me(monitor), &monitor->entry, "is left from outside", CALLER);
    spinlock_acquire(&monitor->lock);
    vacate(monitor);
    spinlock_release(&monitor->lock);
}

enum wait_result monitor_wait(struct monitor *monitor, long condition, int rank,
                              struct wait_limit limit)
{
    check_may_sleep(&monitor->entry, WAIT_FOREVER, CALLER);
    check_use(monitor_held_by_me(monitor), &monitor->entry, "is waited on from outside", CALLER);
    struct request request = {condition, rank};

    spinlock_acquire(&monitor->lock);
    vacate(monitor);
    enum wait_result result =
        wait_queue_sleep_for(&monitor->conditions, &monitor->lock, &request, limit);
    if (!monitor_held_by_me(monitor) && (result == WAIT_OK || result == WAIT_TIMED_OUT)) {
        limit.deadline = DEADLINE_NEVER;
        enum wait_result entered = occupy(monitor, limit);
        result = entered == WAIT_OK ? result : entered;
    }
    spinlock_release(&monitor->lock);
    return result;
}

enum wait_result monitor_signal(struct monitor *monitor, long condition,
                                enum monitor_discipline discipline, struct wait_limit limit)
{
    check_may_sleep(&monitor->entry, limit, CALLER);
    check_use(monitor_held_by_me(monitor), &monitor->entry, "is signalled from outside", CALLER);
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&monitor->lock);
    struct thread *waiter = best_waiter(monitor, condition);
    if (waiter == NULL) {
        if (discipline == MONITOR_SIGNAL_AND_LEAVE)
            vacate(monitor);
    } else if (discipline == MONITOR_SIGNAL_AND_CONTINUE) {
        wait_queue_wake(&monitor->conditions, waiter);
    } else if (discipline == MONITOR_BROADCAST) {
        for (; waiter != NULL; waiter = best_waiter(monitor, condition))
            wait_queue_wake(&monitor->conditions, waiter);
    } else {
        hand_over(monitor, &monitor->conditions, waiter);
        if (discipline == MONITOR_SIGNAL_AND_WAIT)
            result = wait_queue_sleep(&monitor->urgent, &monitor->lock, limit);
    }
    spinlock_release(&monitor->lock);
    return result;
}
