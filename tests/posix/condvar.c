// cpus: 1 2 4
// Condition variables: signal, broadcast, both clocks, destruction, and sharing.
#include "expect.h"

enum { WAITERS = 4, TURNS = 200 };

static struct shared {
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    long turn;
} * shared;

static pthread_mutex_t mutex = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
static pthread_cond_t *condvar;
static int tickets;

static void *take_ticket(void *unused)
{
    pthread_mutex_lock(&mutex);
    while (tickets == 0)
        EXPECT_OK(pthread_cond_wait(condvar, &mutex));
    tickets--;
    EXPECT_OK(pthread_mutex_unlock(&mutex));
    return unused;
}

static void test_waking(void)
{
    condvar = shared_memory(sizeof *condvar); /* all zero */
    pthread_t waiters[WAITERS];
    waiters[0] = start_blocked(take_ticket, NULL);
    pthread_mutex_lock(&mutex);
    tickets = 1;
    pthread_mutex_unlock(&mutex);
    EXPECT_OK(pthread_cond_signal(condvar));
    finish(waiters[0]);

    for (int i = 0; i < WAITERS; i++)
        waiters[i] = start_blocked(take_ticket, NULL);
    pthread_mutex_lock(&mutex);
    tickets = WAITERS;
    EXPECT_OK(pthread_cond_broadcast(condvar));
    EXPECT_OK(pthread_cond_destroy(condvar)); /* allowed as soon as all are woken */
    EXPECT_OK(munmap(condvar, sizeof *condvar));
    pthread_mutex_unlock(&mutex);
    for (int i = 0; i < WAITERS; i++)
        finish(waiters[i]);
}

static void test_time_outs(clockid_t clock)
{
    pthread_condattr_t attributes;
    pthread_cond_t timed;
    pthread_condattr_init(&attributes);
    EXPECT_EQUAL(pthread_condattr_setclock(&attributes, CLOCK_PROCESS_CPUTIME_ID), EINVAL);
    EXPECT_OK(pthread_condattr_setclock(&attributes, clock));
    EXPECT_OK(pthread_cond_init(&timed, &attributes));
    EXPECT_EQUAL(pthread_cond_wait(&timed, &mutex), EPERM);

    pthread_mutex_lock(&mutex);
    EXPECT_OK(pthread_cond_signal(&timed)); /* lost */
    EXPECT_AFTER_DEADLINE(clock, pthread_cond_timedwait(&timed, &mutex, &deadline), ETIMEDOUT);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC,
                          pthread_cond_clockwait(&timed, &mutex, CLOCK_MONOTONIC, &deadline),
                          ETIMEDOUT);
    EXPECT_EQUAL(pthread_cond_timedwait(&timed, &mutex, &(struct timespec){-1, 0}), ETIMEDOUT);
    EXPECT_EQUAL(pthread_cond_timedwait(&timed, &mutex, &(struct timespec){0, SECOND}), EINVAL);
    EXPECT_OK(pthread_mutex_unlock(&mutex));
    EXPECT_OK(pthread_cond_destroy(&timed));
}

static void *take_turns(void *me)
{
    struct timespec far = from_now(CLOCK_REALTIME, NEVER_MILLISECONDS);
    pthread_mutex_lock(&shared->mutex);
    for (int i = 0; i < TURNS; i++) {
        while (shared->turn % 2 != (long)me)
            EXPECT_OK(pthread_cond_timedwait(&shared->changed, &shared->mutex, &far));
        shared->turn++;
        pthread_cond_signal(&shared->changed);
    }
    EXPECT_OK(pthread_mutex_unlock(&shared->mutex));
    return NULL;
}

static void test_between_processes(void)
{
    pthread_mutexattr_t mutex_attributes;
    pthread_condattr_t attributes;
    shared = shared_memory(sizeof *shared);
    pthread_mutexattr_init(&mutex_attributes);
    pthread_mutexattr_setpshared(&mutex_attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_settype(&mutex_attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&shared->mutex, &mutex_attributes);
    pthread_condattr_init(&attributes);
    pthread_condattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_cond_init(&shared->changed, &attributes);

    pid_t child = spawn(take_turns, (void *)1);
    take_turns(NULL);
    EXPECT_OK(reap(child));
    EXPECT_EQUAL(shared->turn, 2 * TURNS);
}

int main(void)
{
    test_waking();
    test_time_outs(CLOCK_REALTIME);
    test_time_outs(CLOCK_MONOTONIC);
    test_between_processes();
}
