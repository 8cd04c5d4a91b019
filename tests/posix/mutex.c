// cpus: 1 2 4
// Mutexes: exclusion, the three types, tries and time-outs, attributes, and sharing.
#include "expect.h"

enum { WORKERS = 4, ROUNDS = 2000 };

static struct shared {
    pthread_mutex_t mutex;
    long counter;
} * shared;

static pthread_mutex_t *mutex;

ROUTINE(trylock, pthread_mutex_trylock(mutex))
ROUTINE(unlock, pthread_mutex_unlock(mutex))
ROUTINE(lock_and_unlock, pthread_mutex_lock(mutex) || pthread_mutex_unlock(mutex))

static void *count(void *unused)
{
    for (int i = 0; i < ROUNDS; i++) {
        EXPECT_OK(pthread_mutex_lock(mutex));
        long seen = shared->counter;
        if (i % 256 == 0)
            sched_yield();
        shared->counter = seen + 1;
        EXPECT_OK(pthread_mutex_unlock(mutex));
    }
    return unused;
}

static void *time_out(void *unused)
{
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, pthread_mutex_timedlock(mutex, &deadline), ETIMEDOUT);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC,
                          pthread_mutex_clocklock(mutex, CLOCK_MONOTONIC, &deadline), ETIMEDOUT);
    EXPECT_EQUAL(pthread_mutex_timedlock(mutex, &(struct timespec){0, 0}), ETIMEDOUT);
    EXPECT_EQUAL(pthread_mutex_timedlock(mutex, &(struct timespec){1, -1}), EINVAL);
    EXPECT_EQUAL(pthread_mutex_timedlock(mutex, &(struct timespec){1, SECOND}), EINVAL);
    return unused;
}

/* What the owner sees must not depend on whether a thread is waiting. */
static void test_owner(int type, bool with_waiter)
{
    EXPECT_OK(pthread_mutex_timedlock(mutex, &(struct timespec){0, 0}));
    pthread_t waiter = with_waiter ? start_blocked(lock_and_unlock, NULL) : pthread_self();
    EXPECT_EQUAL(in_thread(trylock, NULL), EBUSY);
    if (type != PTHREAD_MUTEX_NORMAL)
        EXPECT_EQUAL(in_thread(unlock, NULL), EPERM);

    if (type == PTHREAD_MUTEX_RECURSIVE) {
        EXPECT_OK(trylock(NULL));
        EXPECT_OK(lock_and_unlock(NULL));
        EXPECT_OK(unlock(NULL));
        EXPECT_EQUAL(in_thread(trylock, NULL), EBUSY);
    } else {
        EXPECT_EQUAL(trylock(NULL), EBUSY);
    }
    if (type == PTHREAD_MUTEX_ERRORCHECK)
        EXPECT_EQUAL(pthread_mutex_lock(mutex), EDEADLK);
    if (type == PTHREAD_MUTEX_NORMAL)
        time_out(NULL);

    EXPECT_OK(unlock(NULL));
    if (with_waiter)
        EXPECT_OK(finish(waiter));
    if (type != PTHREAD_MUTEX_NORMAL)
        EXPECT_EQUAL(unlock(NULL), EPERM);
}

static void test_type(int type)
{
    pthread_mutexattr_t attributes;
    EXPECT_OK(pthread_mutexattr_init(&attributes));
    EXPECT_OK(pthread_mutexattr_settype(&attributes, type));
    EXPECT_OK(pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED));
    EXPECT_OK(pthread_mutex_init(mutex, &attributes));
    EXPECT_OK(pthread_mutexattr_destroy(&attributes));
    test_owner(type, false);
    test_owner(type, true);

    shared->counter = 0;
    pid_t child = spawn(count, NULL);
    in_threads(WORKERS - 1, count);
    EXPECT_OK(reap(child));
    EXPECT_EQUAL(shared->counter, WORKERS * ROUNDS);

    pthread_mutex_lock(mutex);
    in_thread(time_out, NULL);
    EXPECT_EQUAL(reap(spawn(trylock, NULL)), EBUSY);
    EXPECT_EQUAL(pthread_mutex_destroy(mutex), EBUSY);
    pthread_mutex_unlock(mutex);
    EXPECT_OK(pthread_mutex_destroy(mutex));
    EXPECT_EQUAL(pthread_mutex_lock(mutex), EINVAL);
}

static void test_initializers(void)
{
    static pthread_mutex_t zeroed;
    static pthread_mutex_t recursive = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    static pthread_mutex_t checking = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
    mutex = &zeroed;
    test_owner(PTHREAD_MUTEX_NORMAL, true);
    mutex = &recursive;
    test_owner(PTHREAD_MUTEX_RECURSIVE, true);
    mutex = &checking;
    test_owner(PTHREAD_MUTEX_ERRORCHECK, true);
}

int main(void)
{
    shared = shared_memory(sizeof *shared);
    mutex = &shared->mutex;
    test_type(PTHREAD_MUTEX_NORMAL);
    test_type(PTHREAD_MUTEX_RECURSIVE);
    test_type(PTHREAD_MUTEX_ERRORCHECK);
    test_initializers();
}
