/* The three policies of a readers-writers lock. */
#pragma once

#include <pthread.h>

typedef enum {
    BATON_RWLOCK_READERS_FIRST, /* a reader joins other readers at once; writers may starve */
    BATON_RWLOCK_WRITERS_FIRST, /* no new reader enters while a writer waits; readers may starve */
    BATON_RWLOCK_FAIR           /* in order of arrival, neighbouring readers together */
} baton_rwlock_policy_t;

/* Sets up `lock` for pthread_rwlock_rdlock and the rest. Under any policy, a thread that reads may
 * take the lock to read again. Returns 0, EINVAL for an unknown policy, or EBUSY if it is in use.
 */
int baton_rwlock_init(pthread_rwlock_t *lock, baton_rwlock_policy_t policy);
