/* The lock-order check. It remembers which locks were held while each was taken, and panics the
 * first time that two orders contradict each other, whether or not a deadlock follows. */
#pragma once

#include "arch/cpu.h"
#include "base/lock_checks.h"

extern struct lock_class lock_classes[LOCK_CLASS_LIMIT];

/* Checks and records that `label` is being taken, at `site`, while `held` is held. */
void lock_order_check(const struct held_lock *held, struct lock_label *label, uintptr_t site);

/* The spinlocks that each CPU holds. Only that CPU changes its list, with interrupts disabled. */
extern struct cpu_spinlocks {
    _Alignas(64) struct held_locks held;
} cpu_spinlocks[CPU_LIMIT];

static inline struct held_locks *spinlocks_of(const struct cpu *cpu)
{
    return &cpu_spinlocks[cpu->number].held;
}
