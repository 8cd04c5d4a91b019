// cpus: 1 4
// A robust mutex tells the next owner that the last one died; any other stays locked, until
// somebody unlocks it.
#include "expect.h"

static pthread_mutex_t *mutex;
static pthread_cond_t condvar = PTHREAD_COND_INITIALIZER;

ROUTINE(lock, pthread_mutex_lock(mutex))
ROUTINE(lock_and_sleep, pthread_mutex_lock(mutex) || pause())
ROUTINE(lock_and_signal, pthread_mutex_lock(mutex) || pthread_cond_signal(&condvar))

static void set_up(int robustness)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, robustness);
    mutex = shared_memory(sizeof *mutex);
    EXPECT_OK(pthread_mutex_init(mutex, &attributes));
}

static void *repair(void *unused)
{
    EXPECT_OK(pthread_mutex_consistent(mutex));
    EXPECT_EQUAL(pthread_mutex_consistent(mutex), EINVAL);
    EXPECT_OK(pthread_mutex_unlock(mutex));
    return unused;
}

ROUTINE(inherit_and_repair, pthread_mutex_lock(mutex) != EOWNERDEAD || repair(NULL))

int main(void)
{
    set_up(PTHREAD_MUTEX_ROBUST);
    EXPECT_OK(in_thread(lock, NULL));
    EXPECT_EQUAL(pthread_mutex_trylock(mutex), EOWNERDEAD);
    repair(NULL);

    pid_t owner = spawn(lock_and_sleep, NULL);
    WAIT_UNTIL(is_blocked(owner));
    pthread_t waiter = start_blocked(inherit_and_repair, NULL);
    kill(owner, SIGKILL);
    EXPECT_OK(finish(waiter));
    reap(owner);

    EXPECT_OK(lock(NULL));
    pthread_t signaller = start(lock_and_signal, NULL);
    EXPECT_EQUAL(pthread_cond_wait(&condvar, mutex), EOWNERDEAD);
    finish(signaller);
    EXPECT_OK(pthread_mutex_unlock(mutex)); /* without repair */
    EXPECT_EQUAL(lock(NULL), ENOTRECOVERABLE);
    EXPECT_EQUAL(pthread_mutex_trylock(mutex), ENOTRECOVERABLE);

    set_up(PTHREAD_MUTEX_STALLED);
    EXPECT_OK(in_thread(lock, NULL));
    EXPECT_EQUAL(pthread_mutex_trylock(mutex), EBUSY);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, pthread_mutex_timedlock(mutex, &deadline), ETIMEDOUT);

    waiter = start_blocked(lock, NULL);
    EXPECT_OK(pthread_mutex_unlock(mutex)); /* for the owner that died */
    EXPECT_OK(finish(waiter));
    EXPECT_OK(pthread_mutex_unlock(mutex)); /* and for the next, with nobody waiting */
    EXPECT_OK(pthread_mutex_trylock(mutex));
}
