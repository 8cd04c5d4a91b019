/* The two locks that a test works on, made in the two ways that there are. */
#pragma once

#include "support/rules.h"
#include "sync/spinlock.h"

static struct spinlock lock = SPINLOCK_INIT("lock"), other;

static inline void make_locks(void)
{
    spinlock_init(&other, "other");
}

static inline void try_free_lock(struct spinlock *free_lock)
{
    RULE(spinlock_try_acquire(free_lock), "a try failed on a lock that nobody holds");
}

static inline void expect_free(void)
{
    try_free_lock(&lock);
    spinlock_release(&lock);
}
