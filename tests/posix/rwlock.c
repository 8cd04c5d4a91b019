// cpus: 1 4
// Readers-writers locks: readers share, writers exclude, and tries and time-outs fail cleanly.
#include "expect.h"

enum { MANY = 40 };

static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
static atomic_int readers, writers;

static int and_unlock(int error)
{
    return error ? error : pthread_rwlock_unlock(&lock);
}

ROUTINE(try_read, and_unlock(pthread_rwlock_tryrdlock(&lock)))
ROUTINE(try_write, and_unlock(pthread_rwlock_trywrlock(&lock)))
ROUTINE(read_once, and_unlock(pthread_rwlock_rdlock(&lock)))
ROUTINE(write_once, and_unlock(pthread_rwlock_wrlock(&lock)))

static void *time_out(void *unused)
{
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, pthread_rwlock_timedrdlock(&lock, &deadline), ETIMEDOUT);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, pthread_rwlock_timedwrlock(&lock, &deadline), ETIMEDOUT);
    EXPECT_EQUAL(pthread_rwlock_timedrdlock(&lock, &(struct timespec){0, -1}), EINVAL);
    EXPECT_EQUAL(pthread_rwlock_timedwrlock(&lock, &(struct timespec){0, SECOND}), EINVAL);
    return unused;
}

static void test_reading(void)
{
    EXPECT_OK(pthread_rwlock_rdlock(&lock));
    EXPECT_OK(in_thread(try_read, NULL));
    EXPECT_EQUAL(in_thread(try_write, NULL), EBUSY);
    pthread_t writer = start_blocked(write_once, NULL);
    for (int i = 0; i < MANY; i++)
        EXPECT_OK(pthread_rwlock_rdlock(&lock));
    for (int i = 0; i < MANY; i++)
        EXPECT_OK(pthread_rwlock_unlock(&lock));
    EXPECT_EQUAL(pthread_tryjoin_np(writer, NULL), EBUSY);
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    EXPECT_OK(finish(writer));
}

static void test_writing(void)
{
    EXPECT_OK(pthread_rwlock_wrlock(&lock));
    EXPECT(read_once(NULL) == (void *)EDEADLK && write_once(NULL) == (void *)EDEADLK);
    EXPECT(try_read(NULL) == (void *)EBUSY && try_write(NULL) == (void *)EBUSY);
    EXPECT(in_thread(try_read, NULL) == EBUSY && in_thread(try_write, NULL) == EBUSY);
    in_thread(time_out, NULL);
    pthread_t reader = start_blocked(read_once, NULL);
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    EXPECT_OK(finish(reader));
}

static void *mix(void *number)
{
    for (long i = (long)number; i < 200; i++) {
        bool writing = i % 4 == 0;
        atomic_int *inside = writing ? &writers : &readers;
        EXPECT_OK(writing ? pthread_rwlock_wrlock(&lock) : pthread_rwlock_rdlock(&lock));
        ++*inside;
        if (i % 7 == 0)
            sched_yield();
        EXPECT(writing ? writers == 1 && readers == 0 : writers == 0);
        --*inside;
        EXPECT_OK(pthread_rwlock_unlock(&lock));
    }
    return NULL;
}

int main(void)
{
    test_reading();
    test_writing();
    EXPECT_OK(pthread_rwlock_destroy(&lock));
    EXPECT_OK(pthread_rwlock_init(&lock, NULL));
    in_threads(4, mix);
}
