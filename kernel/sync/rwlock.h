/* The sleeping readers-writers lock: many readers or one writer.
 *
 * RWLOCK_READERS_FIRST can starve writers, and RWLOCK_WRITERS_FIRST readers. RWLOCK_FAIR serves
 * in the queue's order, letting neighbouring readers in together, and starves neither.
 */
#pragma once

#include "sched/wait_queue.h"

struct rwlock {
    struct spinlock lock; /* guards the rest */
    enum rwlock_policy policy;
    int readers;
    int writer; /* a thread id, or 0 */
    int waiting_writers;
    struct wait_queue waiters;
};

void rwlock_init(struct rwlock *rwlock, const char *name, enum rwlock_policy policy);

/* May sleep. */
enum wait_result rwlock_acquire(struct rwlock *rwlock, enum rwlock_mode mode,
                                struct wait_limit limit);

/* Never sleeps. False, with nothing done, if the caller is not the writer and nobody reads. */
bool rwlock_release(struct rwlock *rwlock);
