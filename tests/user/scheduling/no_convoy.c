// cpus: 1 2
// options: --virtual-time
// A thread that hands a lock over and comes straight back does not pass the queue, and does not
// join it either: it yields to the new holder.
#include "../../posix/expect.h"

#include <baton/system.h>
#include <sched.h>

static sem_t semaphore;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;
static enum { SEMAPHORE, MUTEX, RWLOCK, KINDS } kind;
static _Atomic int newest;

static void lock(void)
{
    EXPECT_OK(kind == SEMAPHORE ? sem_wait(&semaphore)
              : kind == MUTEX   ? pthread_mutex_lock(&mutex)
                                : pthread_rwlock_wrlock(&rwlock));
}

static void unlock(void)
{
    EXPECT_OK(kind == SEMAPHORE ? sem_post(&semaphore)
              : kind == MUTEX   ? pthread_mutex_unlock(&mutex)
                                : pthread_rwlock_unlock(&rwlock));
}

static uint64_t sleeps(void)
{
    baton_thread_usage_t usage;
    EXPECT_OK(baton_thread_usage(0, &usage));
    return usage.sleeps;
}

static void *enter(void *name)
{
    newest = gettid();
    lock();
    note((long)name);
    unlock();
    return NULL;
}

static void hand_over_and_return(void)
{
    pthread_t threads[2];
    lock();
    for (long i = 0; i < 2; i++) {
        newest = 0;
        threads[i] = start(enter, (void *)('1' + i));
        WAIT_UNTIL(newest != 0 && is_blocked(newest));
    }
    uint64_t before = sleeps();
    unlock();
    lock();
    EXPECT_EQUAL(sleeps(), before);
    expect_events("12");
    unlock();
    for (int i = 0; i < 2; i++)
        finish(threads[i]);
}

int main(void)
{
    /* All share one CPU, so a holder is never running while another waits. */
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(0, &one);
    EXPECT_OK(sched_setaffinity(0, sizeof one, &one));
    EXPECT_OK(sem_init(&semaphore, 0, 1));
    for (kind = SEMAPHORE; kind < KINDS; kind++)
        hand_over_and_return();
}
