/* No reader passes a real-time writer of its own priority or higher, as POSIX asks. */
#include "../../posix/expect.h"

static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;

static void take_priority(void *priority)
{
    struct sched_param parameters = {(int)(long)priority};
    EXPECT_OK(pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters));
}

static void *write_once(void *priority)
{
    take_priority(priority);
    EXPECT_OK(pthread_rwlock_wrlock(&lock));
    note('w');
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    return NULL;
}

static void *read_once(void *priority)
{
    take_priority(priority);
    EXPECT_OK(pthread_rwlock_rdlock(&lock));
    note('r');
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    return NULL;
}

static void *try_to_read(void *priority)
{
    take_priority(priority);
    long error = pthread_rwlock_tryrdlock(&lock);
    if (!error)
        EXPECT_OK(pthread_rwlock_unlock(&lock));
    return (void *)error;
}

int main(void)
{
    EXPECT_OK(pthread_rwlock_rdlock(&lock));
    pthread_t writer = start_blocked(write_once, (void *)2);
    EXPECT_EQUAL(in_thread(try_to_read, (void *)1), EBUSY);
    EXPECT_EQUAL(in_thread(try_to_read, (void *)2), EBUSY);
    EXPECT_OK(in_thread(try_to_read, (void *)3));
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    finish(writer);
    expect_events("w");

    EXPECT_OK(pthread_rwlock_wrlock(&lock));
    pthread_t low_writer = start_blocked(write_once, (void *)1);
    pthread_t reader = start_blocked(read_once, (void *)2);
    writer = start_blocked(write_once, (void *)3);
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    finish(writer);
    finish(reader);
    finish(low_writer);
    expect_events("wrw");
}
