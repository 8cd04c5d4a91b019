// cpus: 1 2 4
// Semaphores, unnamed and named: values, limits, tries, time-outs, and sharing.
#include "expect.h"

#include <fcntl.h>
#include <limits.h>

enum { ROUNDS = 300 };

static sem_t *semaphore;
static char name[32];

static int value_of(sem_t *asked)
{
    int value;
    EXPECT_OK(sem_getvalue(asked, &value));
    return value;
}

ROUTINE(wait_once, sem_wait(semaphore))

static void test_values(void)
{
    EXPECT_ERRNO(sem_init(semaphore, 0, SEM_VALUE_MAX + 1U), EINVAL);
    EXPECT_OK(sem_init(semaphore, 0, SEM_VALUE_MAX));
    EXPECT_ERRNO(sem_post(semaphore), EOVERFLOW);
    EXPECT_EQUAL(value_of(semaphore), SEM_VALUE_MAX);
    EXPECT_OK(sem_destroy(semaphore));

    EXPECT_OK(sem_init(semaphore, 1, 2));
    EXPECT_OK(sem_trywait(semaphore));
    EXPECT_OK(sem_timedwait(semaphore, &(struct timespec){0, 0}));
    EXPECT_ERRNO(sem_trywait(semaphore), EAGAIN);
    EXPECT_ERRNO(sem_timedwait(semaphore, &(struct timespec){0, SECOND}), EINVAL);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, sem_timedwait(semaphore, &deadline), -1);
    EXPECT_EQUAL(errno, ETIMEDOUT);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, sem_clockwait(semaphore, CLOCK_MONOTONIC, &deadline),
                          -1);

    pthread_t waiter = start_blocked(wait_once, NULL);
    EXPECT_EQUAL(value_of(semaphore), 0);
    EXPECT_OK(sem_post(semaphore));
    EXPECT_OK(finish(waiter));
    EXPECT_EQUAL(value_of(semaphore), 0);
}

/* Half of the waits have a deadline that is about to pass. No permit may be lost or made. */
static void *take_permits(void *unused)
{
    for (int taken = 0; taken < ROUNDS; taken++) {
        struct timespec soon = from_now(CLOCK_REALTIME, 0);
        if (taken % 2 || sem_timedwait(semaphore, &soon) != 0)
            EXPECT_OK(sem_wait(semaphore));
    }
    return unused;
}

static void test_between_processes(void)
{
    pid_t one = spawn(take_permits, NULL);
    pid_t other = spawn(take_permits, NULL);
    for (int i = 0; i <= 2 * ROUNDS; i++) {
        EXPECT_OK(sem_post(semaphore));
        if (i % 16 == 0)
            sched_yield();
    }
    EXPECT(reap(one) == 0 && reap(other) == 0);
    EXPECT_EQUAL(value_of(semaphore), 1);
}

#define EXPECT_NOT_OPENED(call, error) (EXPECT((call) == SEM_FAILED), EXPECT_EQUAL(errno, error))

ROUTINE(create_and_post, sem_post(sem_open(name, O_CREAT, 0600, 10)))

static void test_names(void)
{
    char too_long[NAME_MAX + 3] = "/";
    memset(too_long + 1, 'a', NAME_MAX + 1);
    EXPECT(sem_open(too_long, O_CREAT, 0600, 0) == SEM_FAILED);
    EXPECT_NOT_OPENED(sem_open("/", O_CREAT, 0600, 0), EINVAL);
    EXPECT_NOT_OPENED(sem_open(name, 0), ENOENT);
    EXPECT_NOT_OPENED(sem_open(name, O_CREAT, 0600, SEM_VALUE_MAX + 1U), EINVAL);
    EXPECT_ERRNO(sem_unlink(name), ENOENT);

    pid_t racers[] = {spawn(create_and_post, NULL), spawn(create_and_post, NULL)};
    sem_t *first = sem_open(name, O_CREAT, 0600, 10);
    EXPECT(first != SEM_FAILED && reap(racers[0]) == 0 && reap(racers[1]) == 0);
    EXPECT_NOT_OPENED(sem_open(name, O_CREAT | O_EXCL, 0600, 0), EEXIST);
    EXPECT(sem_open(name, 0) == first);
    EXPECT_OK(sem_close(first));

    EXPECT_OK(sem_unlink(name));
    sem_t *second = sem_open(name, O_CREAT | O_EXCL, 0600, 3);
    EXPECT(second != SEM_FAILED && value_of(second) == 3 && value_of(first) == 12);
    EXPECT(sem_close(first) == 0 && sem_close(second) == 0);
    EXPECT_ERRNO(sem_close(semaphore), EINVAL);
    EXPECT_EQUAL(value_of(sem_open(name, 0)), 3);
    EXPECT_OK(sem_unlink(name));
}

/* Not allowed, but common, and harmless on Linux. */
static void test_destroying_too_late(void)
{
    sem_t *named = sem_open(name, O_CREAT, 0600, 1), *unnamed = shared_memory(sizeof *unnamed);
    EXPECT(sem_close(named) == 0 && sem_unlink(name) == 0);
    EXPECT_OK(sem_destroy(named));
    EXPECT(sem_init(unnamed, 1, 1) == 0 && munmap(unnamed, sizeof *unnamed) == 0);
    EXPECT_OK(sem_destroy(unnamed));
}

int main(void)
{
    semaphore = shared_memory(sizeof *semaphore);
    snprintf(name, sizeof name, "/baton-test-%d", getpid());
    test_values();
    test_between_processes();
    test_names();
    test_destroying_too_late();
}
