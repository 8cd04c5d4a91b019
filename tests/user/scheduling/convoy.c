// cpus: 2 4
// Who hands a semaphore to a queue of threads gives way, unless it is real-time. The queue keeps
// its order.
#include "../../posix/expect.h"

#include <baton/semaphore.h>
#include <sched.h>

static sem_t lock;

static int waiters(void)
{
    int value;
    EXPECT_OK(baton_semaphore_value(&lock, &value));
    return -value;
}

static void *enter(void *name)
{
    EXPECT_OK(sem_wait(&lock));
    note((long)name);
    EXPECT_OK(sem_post(&lock));
    return NULL;
}

static uint64_t switches(void)
{
    baton_thread_usage_t usage;
    EXPECT_OK(baton_thread_usage(0, &usage));
    return usage.switches;
}

static void *lead(void *policy)
{
    EXPECT_OK(sem_wait(&lock));
    uint64_t before = switches();
    EXPECT_OK(sem_post(&lock));
    if ((long)policy == SCHED_OTHER)
        EXPECT(switches() > before);
    else
        EXPECT_EQUAL(strlen(events()), 0);
    return NULL;
}

static void queue_behind(long policy, int priority)
{
    EXPECT_OK(pthread_setschedparam(pthread_self(), policy, &(struct sched_param){priority}));
    pthread_t threads[4];
    for (long i = 0; i < 4; i++) {
        threads[i] = i == 0 ? start(lead, (void *)policy) : start(enter, (void *)('0' + i));
        WAIT_UNTIL(waiters() == i + 1);
    }
    EXPECT_OK(sem_post(&lock));
    for (int i = 0; i < 4; i++)
        finish(threads[i]);
    expect_events("123");
    EXPECT_OK(sem_trywait(&lock));
}

int main(void)
{
    /* All share one CPU, so a waiter runs only if the leader lets it. */
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(0, &one);
    EXPECT_OK(sched_setaffinity(0, sizeof one, &one));
    EXPECT_OK(sem_init(&lock, 0, 0));
    queue_behind(SCHED_OTHER, 0);
    queue_behind(SCHED_FIFO, 1);
}
