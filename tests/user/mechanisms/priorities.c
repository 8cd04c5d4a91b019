// cpus: 1
// Real-time priorities through the POSIX calls: who runs first, and which mutexes donate.
#include "../../posix/expect.h"

#include <baton/mutex.h>

static pthread_mutex_t mutex;

static pthread_t start_at(int priority, thread_routine *routine, long argument)
{
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attributes, SCHED_FIFO);
    EXPECT_EQUAL(pthread_create(&thread, &attributes, routine, NULL), EINVAL); /* priority 0 */
    pthread_attr_setschedparam(&attributes, &(struct sched_param){priority});
    EXPECT_OK(pthread_create(&thread, &attributes, routine, (void *)argument));
    return thread;
}

static void *note_letter(void *letter)
{
    note((long)letter);
    return NULL;
}

static void *own_priority(void *unused)
{
    int policy;
    struct sched_param parameters;
    (void)unused;
    EXPECT_OK(pthread_getschedparam(pthread_self(), &policy, &parameters));
    EXPECT_EQUAL(policy, SCHED_FIFO);
    return (void *)(long)parameters.sched_priority;
}

static int effective_priority(void)
{
    baton_thread_usage_t usage;
    EXPECT_OK(baton_thread_usage(0, &usage));
    return usage.effective_priority;
}

static void test_order(void)
{
    pthread_t threads[] = {start_at(2, note_letter, 'e'), start_at(5, note_letter, 'd'),
                           start_at(1, note_letter, 'b'), start_at(20, note_letter, 'a')};
    EXPECT_OK(pthread_setschedprio(threads[2], 11));
    note('c');
    for (int i = 0; i < 4; i++)
        finish(threads[i]);
    expect_events("abcde");
}

static void *lock_once(void *unused)
{
    (void)unused;
    EXPECT(!baton_mutex_held_by_me(&mutex));
    int error = pthread_mutex_lock(&mutex);
    return (void *)(long)(error ? error : pthread_mutex_unlock(&mutex));
}

static void test_protocol(int protocol, int while_held)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setprotocol(&attributes, protocol);
    pthread_mutexattr_setprioceiling(&attributes, 30);
    EXPECT_OK(pthread_mutex_init(&mutex, &attributes));

    pthread_mutex_lock(&mutex);
    pthread_t waiter = start_at(30, lock_once, 0);
    EXPECT(baton_mutex_held_by_me(&mutex));
    EXPECT_EQUAL(effective_priority(), while_held);
    EXPECT_EQUAL(own_priority(NULL), 10);
    pthread_mutex_unlock(&mutex);
    EXPECT(!baton_mutex_held_by_me(&mutex));
    EXPECT_EQUAL(effective_priority(), 10);
    EXPECT_OK(finish(waiter));
}

static pthread_cond_t condvar = PTHREAD_COND_INITIALIZER;

ROUTINE(wait_once, pthread_mutex_lock(&mutex) || pthread_cond_wait(&condvar, &mutex) ||
                       pthread_mutex_unlock(&mutex))

/* The kernel keeps the mutex of a waiting thread attached, though it is free. */
static void test_free_mutex_keeps_the_cpu(void)
{
    pthread_t waiter = start_at(20, wait_once, 0);
    pthread_t equal = start_at(10, note_letter, 'b');
    EXPECT_OK(lock_once(NULL));
    note('a');
    pthread_cond_signal(&condvar);
    EXPECT(finish(waiter) == 0 && finish(equal) == 0);
    expect_events("ab");
}

static void test_ceiling(void)
{
    int ceiling;
    EXPECT_EQUAL(finish(start_at(31, lock_once, 0)), EINVAL);
    EXPECT(pthread_mutex_setprioceiling(&mutex, 31, &ceiling) == 0 && ceiling == 30);
    EXPECT(pthread_mutex_getprioceiling(&mutex, &ceiling) == 0 && ceiling == 31);
    EXPECT_OK(finish(start_at(31, lock_once, 0)));
}

int main(void)
{
    EXPECT_OK(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){10}));
    EXPECT_EQUAL(in_thread(own_priority, NULL), 10);
    EXPECT_EQUAL(reap(spawn(own_priority, NULL)), 10);
    test_order();
    test_free_mutex_keeps_the_cpu();
    test_protocol(PTHREAD_PRIO_NONE, 10);
    test_protocol(PTHREAD_PRIO_INHERIT, 30);
    test_protocol(PTHREAD_PRIO_PROTECT, 30);
    test_ceiling();
}
