// cpus: 1 4
// Where POSIX leaves the outcome undefined, Baton gives an error and harms nothing.
#include "../../posix/expect.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

ROUTINE(nothing, 0)
ROUTINE(unlock, pthread_mutex_unlock(&mutex))
ROUTINE(try_lock, pthread_mutex_trylock(argument))
ROUTINE(wait_for, sem_wait(argument))
ROUTINE(post_and_take, sem_post(argument) || sem_trywait(argument))

static void expect_no_thread(pthread_t stale)
{
    int policy;
    struct sched_param parameters;
    EXPECT_EQUAL(pthread_join(stale, NULL), ESRCH);
    EXPECT_EQUAL(pthread_detach(stale), ESRCH);
    EXPECT_EQUAL(pthread_cancel(stale), ESRCH);
    EXPECT_EQUAL(pthread_kill(stale, 0), ESRCH);
    EXPECT_EQUAL(pthread_getschedparam(stale, &policy, &parameters), ESRCH);
}

static void test_stale_threads(void)
{
    pthread_t joined = start(nothing, NULL);
    finish(joined);
    pthread_t on_same_stack = start(nothing, NULL);
    expect_no_thread(joined);
    expect_no_thread(0);
    expect_no_thread((pthread_t)-1);
    finish(on_same_stack);
}

static void test_ended_detached_thread(void)
{
    pthread_t thread = start(nothing, NULL);
    EXPECT_OK(pthread_detach(thread));
    WAIT_UNTIL(pthread_kill(thread, 0) == ESRCH);
    EXPECT_EQUAL(pthread_join(thread, NULL), EINVAL);
    EXPECT_EQUAL(pthread_detach(thread), EINVAL);
}

static void test_wrong_owner(void)
{
    pthread_cond_t condvar = PTHREAD_COND_INITIALIZER;
    EXPECT_EQUAL(unlock(NULL), EPERM);
    EXPECT_EQUAL(pthread_cond_wait(&condvar, &mutex), EPERM);
    pthread_mutex_lock(&mutex);
    EXPECT_EQUAL(in_thread(unlock, NULL), EPERM);
    EXPECT_OK(unlock(NULL));
}

static void test_fork(void)
{
    /* Shared memory needs no attribute, and a child must not take the parent's lock for its own. */
    pthread_mutex_t *shared = shared_memory(sizeof *shared);
    pthread_mutex_lock(shared);
    EXPECT_EQUAL(reap(spawn(try_lock, shared)), EBUSY);
    EXPECT_OK(pthread_mutex_unlock(shared));

    /* The child's copy of a private semaphore has none of the parent's waiters. */
    sem_t private;
    sem_init(&private, 0, 0);
    pthread_t waiter = start_blocked(wait_for, &private);
    EXPECT_OK(reap(spawn(post_and_take, &private)));
    expect_cancelled(waiter);
}

int main(void)
{
    test_stale_threads();
    test_ended_detached_thread();
    test_wrong_owner();
    test_fork();
}
