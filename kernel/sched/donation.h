/* Priority donation: a thread runs at the highest of its own priority and those of the threads
 * that wait for its mutexes, along chains of any length.
 *
 * Each mutex has a struct donation. Call these with that mutex's spinlock held.
 */
#pragma once

#include "sched/thread.h"

/* Guarded by the donation lock. */
struct donation {
    struct thread *recipient; /* NULL while there are no donors */
    struct list_link link;    /* in the recipient's donations */
    struct list donors;       /* by priority */
    bool withheld;            /* the mutex does not donate; its waiters are tracked all the same */
    bool robust;              /* the mutex passes to a waiter if its owner dies */
};

/* The caller is about to wait. If that closes a ring of endless waits, its job is told. */
void donation_join(struct donation *donation, struct thread *owner, struct wait_limit limit);

void donation_leave(struct donation *donation, struct thread *donor);

/* The mutex has a new owner, which stops being a donor if it was one. */
void donation_transfer(struct donation *donation, struct thread *owner);

/* The thread that holds the mutex that this one waits for, or NULL. For reports: takes no lock. */
struct thread *donation_recipient(const struct thread *donor);

/* Whether the thread is in a ring of waits that nothing can break. The other CPUs must be stopped.
 */
bool donation_is_in_ring(const struct thread *thread);
