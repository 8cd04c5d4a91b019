/* The checks on how locks are used. The primitives call these, and so stay free of bookkeeping. A
 * failed check panics, naming the lock, the thread and `site`. They are hooks: debug/ has the code.
 */
#pragma once

#include "base/lock_label.h"

struct mutex;
struct spinlock;
struct wait_limit;
struct wait_queue;

/* An address inside the call of the function that uses this. */
#define CALLER ((uintptr_t)__builtin_return_address(0) - 1)

/* For turn number `turn` of a wait for a spinlock. */
void spin_waiting_for(struct lock_label *label, unsigned turn);

/* For any spinlock, with interrupts disabled. A try cannot deadlock, so it is only noted. */
void check_spin_acquire(struct lock_label *label, uintptr_t site);
void note_spin_taken(struct lock_label *label, uintptr_t site);
void check_spin_release(struct lock_label *label, uintptr_t site);

/* Before an operation that could sleep, whether or not it will this time. */
void check_may_sleep(const struct wait_queue *queue, struct wait_limit limit, uintptr_t site);
void check_may_yield(uintptr_t site);

/* The same, where the queue's guard is to be held, and nothing else. */
void check_sleep_with_guard(const struct wait_queue *queue, const struct spinlock *guard,
                            struct wait_limit limit, uintptr_t site);

void check_mutex_acquire(struct mutex *mutex, struct wait_limit limit, uintptr_t site);
void note_mutex_taken(struct mutex *mutex, uintptr_t site);
void check_mutex_release(struct mutex *mutex, uintptr_t site);
void note_contention(struct lock_label *label);

void check_condvar_wait(const struct wait_queue *queue, const struct mutex *mutex, uintptr_t site);
void check_thread_exit(uintptr_t site);

/* Unless `proper`, panics with the queue's object and then the complaint. */
void check_use(bool proper, const struct wait_queue *queue, const char *complaint, uintptr_t site);

/* Panics over a `call` that came without its `partner`. */
void refuse_unpaired(const char *call, const char *partner, uintptr_t site);
