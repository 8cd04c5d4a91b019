/* The readers-writers spinlock: many readers or one writer, in order of arrival, so that neither
 * side starves. A reader must not take it again. Otherwise it is like a spinlock. */
#pragma once

#include "base/lock_checks.h"

struct rw_spinlock {
    unsigned next_ticket;
    unsigned reader_turn; /* a reader enters once all before it are readers inside, or gone */
    unsigned writer_turn; /* a writer enters once all before it are gone */
    struct lock_label label;
};

void rw_spinlock_init(struct rw_spinlock *lock, const char *name);
void rw_spinlock_acquire_read(struct rw_spinlock *lock);
void rw_spinlock_release_read(struct rw_spinlock *lock);
void rw_spinlock_acquire_write(struct rw_spinlock *lock);
void rw_spinlock_release_write(struct rw_spinlock *lock);
