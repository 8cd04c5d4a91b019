/* Semaphore sets: take from several semaphores in one step, or from none.
 *
 * A waiter holds nothing while it waits, so sets alone cannot deadlock by hold-and-wait. A set
 * works between processes in shared memory. Functions return 0 or an error number.
 */
#pragma once

#include <bits/pthread_types.h>
#include <time.h>

#define BATON_SEMAPHORE_SET_MAX 64

typedef struct {
    struct __baton_object __object;
} baton_semaphore_set_t;

/* A wait needs `member` to be at least `threshold`, and takes `amount`, which is no larger: an
 * amount of 0 only tests. A signal adds `amount` and ignores `threshold`. */
typedef struct {
    int member;
    int threshold;
    int amount;
} baton_semaphore_request_t;

/* The members are numbered from 0, and member i starts at values[i]. */
int baton_semaphore_set_init(baton_semaphore_set_t *set, int members, const int *values);

/* EBUSY while threads wait. */
int baton_semaphore_set_destroy(baton_semaphore_set_t *set);

/* Waits until all `count` requests can be met at once. EINVAL if a member is unknown or named
 * twice. A try gives EAGAIN, and a timed wait ETIMEDOUT at `deadline` on CLOCK_REALTIME. All three
 * are cancellation points. */
int baton_semaphore_set_wait(baton_semaphore_set_t *set, const baton_semaphore_request_t *requests,
                             int count);
int baton_semaphore_set_trywait(baton_semaphore_set_t *set,
                                const baton_semaphore_request_t *requests, int count);
int baton_semaphore_set_timedwait(baton_semaphore_set_t *set,
                                  const baton_semaphore_request_t *requests, int count,
                                  const struct timespec *deadline);

int baton_semaphore_set_signal(baton_semaphore_set_t *set,
                               const baton_semaphore_request_t *requests, int count);

/* The AND semaphore: one from each of `count` members, or one to each. */
int baton_semaphore_set_wait_all(baton_semaphore_set_t *set, const int *members, int count);
int baton_semaphore_set_signal_all(baton_semaphore_set_t *set, const int *members, int count);

int baton_semaphore_set_value(baton_semaphore_set_t *set, int member, int *value);
