// The attributes of locks: defaults, values that stick, and values that are refused.
#include "expect.h"

_Static_assert(sizeof(pthread_mutex_t) <= 40 && sizeof(pthread_cond_t) <= 48 &&
                   sizeof(pthread_rwlock_t) <= 56 && sizeof(pthread_barrier_t) <= 32 &&
                   sizeof(sem_t) <= 32 && sizeof(pthread_attr_t) <= 56 &&
                   sizeof(pthread_mutexattr_t) <= 4 && sizeof(pthread_condattr_t) <= 4 &&
                   sizeof(pthread_rwlockattr_t) <= 8 && sizeof(pthread_barrierattr_t) <= 4,
               "no larger than on Linux");

#define EXPECT_SETTABLE(kind, name, initial, other)                                                \
    do {                                                                                           \
        pthread_##kind##attr_t attributes;                                                         \
        int value;                                                                                 \
        EXPECT_OK(pthread_##kind##attr_init(&attributes));                                         \
        EXPECT_OK(pthread_##kind##attr_get##name(&attributes, &value));                            \
        EXPECT_EQUAL(value, initial);                                                              \
        EXPECT_OK(pthread_##kind##attr_set##name(&attributes, other));                             \
        EXPECT_EQUAL(pthread_##kind##attr_set##name(&attributes, 999), EINVAL);                    \
        EXPECT_EQUAL(pthread_##kind##attr_set##name(&attributes, -1), EINVAL);                     \
        EXPECT_OK(pthread_##kind##attr_get##name(&attributes, &value));                            \
        EXPECT_EQUAL(value, other);                                                                \
        EXPECT_OK(pthread_##kind##attr_destroy(&attributes));                                      \
    } while (0)

int main(void)
{
    EXPECT_SETTABLE(mutex, type, PTHREAD_MUTEX_DEFAULT, PTHREAD_MUTEX_ERRORCHECK);
    EXPECT_SETTABLE(mutex, protocol, PTHREAD_PRIO_NONE, PTHREAD_PRIO_PROTECT);
    EXPECT_SETTABLE(mutex, prioceiling, sched_get_priority_min(SCHED_FIFO), 99);
    EXPECT_SETTABLE(mutex, robust, PTHREAD_MUTEX_STALLED, PTHREAD_MUTEX_ROBUST);
    EXPECT_SETTABLE(mutex, pshared, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED);
    EXPECT_SETTABLE(cond, clock, CLOCK_REALTIME, CLOCK_MONOTONIC);
    EXPECT_SETTABLE(cond, pshared, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED);
    EXPECT_SETTABLE(rwlock, pshared, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED);
    EXPECT_SETTABLE(barrier, pshared, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED);
}
