/* The semaphore set. A signal takes on behalf of each waiter that it satisfies. */
#include "sync/semaphore_set.h"
#include "base/lock_checks.h"
#include <limits.h>
#include <string.h>

struct demand {
    const struct semaphore_request *requests;
    int count;
};

static const struct wait_kind kind = {.name = "semaphore set"};

void semaphore_set_init(struct semaphore_set *set, const char *name, int size)
{
    *set = (struct semaphore_set){.size = size};
    spinlock_init(&set->lock, "semaphore set");
    wait_queue_init(&set->waiters, &kind, name, NULL);
}

static bool take_all(struct semaphore_set *set, const struct demand *demand)
{
    for (int i = 0; i < demand->count; i++) {
        if (set->values[demand->requests[i].member] < demand->requests[i].threshold)
            return false;
    }
    for (int i = 0; i < demand->count; i++)
        set->values[demand->requests[i].member] -= demand->requests[i].amount;
    return true;
}

static void serve_waiters(struct semaphore_set *set)
{
    wait_queue_for_each (waiter, &set->waiters) {
        if (take_all(set, waiter->wait.request))
            wait_queue_wake(&set->waiters, waiter);
    }
}

enum wait_result semaphore_set_wait(struct semaphore_set *set,
                                    const struct semaphore_request *requests, int count,
                                    struct wait_limit limit)
{
    check_may_sleep(&set->waiters, limit, CALLER);
    struct demand demand = {requests, count};
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&set->lock);
    if (!take_all(set, &demand))
        result = wait_queue_sleep_for(&set->waiters, &set->lock, &demand, limit);
    spinlock_release(&set->lock);
    return result;
}

bool semaphore_set_signal(struct semaphore_set *set, const struct semaphore_request *requests,
                          int count)
{
    bool fits = true;
    spinlock_acquire(&set->lock);
    for (int i = 0; i < count; i++)
        fits &= set->values[requests[i].member] <= INT_MAX - requests[i].amount;
    for (int i = 0; fits && i < count; i++)
        set->values[requests[i].member] += requests[i].amount;
    serve_waiters(set);
    spinlock_release(&set->lock);
    return fits;
}

void semaphore_set_fill(struct semaphore_set *set, const int *values)
{
    spinlock_acquire(&set->lock);
    memcpy(set->values, values, set->size * sizeof *values);
    serve_waiters(set);
    spinlock_release(&set->lock);
}

int semaphore_set_value(struct semaphore_set *set, int member)
{
    spinlock_acquire(&set->lock);
    int value = set->values[member];
    spinlock_release(&set->lock);
    return value;
}
