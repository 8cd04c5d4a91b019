/* The mutex: a sleeping lock with an owner.
 *
 * A release hands it straight to the first waiter, so a queued thread is overtaken only by higher
 * priorities. Before it queues, a thread has a short spin phase (spin_phase.h). Waiters lend the
 * owner their priority. Handlers cannot use a mutex, and a kernel thread must not end holding one.
 */
#pragma once

#include "sched/donation.h"
#include "sched/wait_queue.h"

struct mutex {
    struct spinlock lock; /* guards the rest */
    struct thread *owner;
    int owner_id; /* for the spin phase and for reports, as the owner may have ended */
    struct wait_queue waiters;
    struct donation donation;

    struct lock_label label;
    bool for_program; /* a program's misuse is its own affair, so the kernel's checks are off */
};

void mutex_init(struct mutex *mutex, const char *name);

/* May sleep. The caller holds the mutex if the result is WAIT_OK. */
enum wait_result mutex_acquire(struct mutex *mutex, struct wait_limit limit);

/* Never sleeps. Only the owner may call it. */
void mutex_release(struct mutex *mutex);

bool mutex_held_by_me(const struct mutex *mutex);

/* Makes another thread the owner, with the waiters as they are. For a program's mutex that was
 * taken in user mode, or whose owner has died. */
void mutex_assign(struct mutex *mutex, struct thread *owner, int owner_id);
