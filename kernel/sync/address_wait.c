/* Waiting on an address. Addresses share a fixed table of queues. */
#include "sync/address_wait.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"

enum { BUCKETS = 61 };

static struct bucket {
    struct spinlock lock; /* guards the queue */
    struct wait_queue waiters;
} buckets[BUCKETS];

static const struct wait_kind kind = {.name = "a change of"};

void address_wait_init(void)
{
    for (int i = 0; i < BUCKETS; i++) {
        spinlock_init(&buckets[i].lock, "address wait");
        wait_queue_init(&buckets[i].waiters, &kind, "a word in memory", NULL);
    }
}

static struct bucket *bucket_of(const uint32_t *word)
{
    return &buckets[(uintptr_t)word % BUCKETS];
}

enum wait_result address_wait(uint32_t *word, uint32_t expected, struct wait_limit limit)
{
    struct bucket *bucket = bucket_of(word);
    check_may_sleep(&bucket->waiters, limit, CALLER);
    enum wait_result result = WAIT_CLOSED;

    spinlock_acquire(&bucket->lock);
    if (atomic_load(word) == expected)
        result = wait_queue_sleep_for(&bucket->waiters, &bucket->lock, word, limit);
    spinlock_release(&bucket->lock);
    return result;
}

int address_wake(const uint32_t *word, int count)
{
    struct bucket *bucket = bucket_of(word);
    int woken = 0;

    spinlock_acquire(&bucket->lock);
    wait_queue_for_each (waiter, &bucket->waiters) {
        if (woken >= count)
            break;
        if (waiter->wait.request == word) {
            wait_queue_wake(&bucket->waiters, waiter);
            woken++;
        }
    }
    spinlock_release(&bucket->lock);
    return woken;
}
