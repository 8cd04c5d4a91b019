/* The spinlock: mutual exclusion between CPUs, by busy waiting.
 *
 * The holder runs with interrupts disabled, so a handler may take the same lock. It must not
 * sleep, and should be quick. Waiters are served in no particular order.
 */
#pragma once

#include "arch/cpu.h"
#include "base/lock_checks.h"

struct spinlock {
    int locked;
    struct cpu *owner;
    struct lock_label label;
};

#define SPINLOCK_INIT(lock_name)                                                                   \
    {                                                                                              \
        .label = {.name = (lock_name) }                                                            \
    }

void spinlock_init(struct spinlock *lock, const char *name);
void spinlock_acquire(struct spinlock *lock);
bool spinlock_try_acquire(struct spinlock *lock);
void spinlock_release(struct spinlock *lock);
bool spinlock_held_by_me(const struct spinlock *lock);
