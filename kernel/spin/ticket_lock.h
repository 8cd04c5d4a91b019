/* The ticket lock: a spinlock with bounded waiting. CPUs enter in the order that they took
 * tickets, so each waits for every other CPU at most once. Otherwise it is like a spinlock. */
#pragma once

#include "base/lock_checks.h"

struct ticket_lock {
    unsigned next_ticket;
    unsigned now_serving;
    struct lock_label label;
};

void ticket_lock_init(struct ticket_lock *lock, const char *name);
void ticket_lock_acquire(struct ticket_lock *lock);
bool ticket_lock_try_acquire(struct ticket_lock *lock);
void ticket_lock_release(struct ticket_lock *lock);
