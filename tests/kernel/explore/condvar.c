/* No signal or broadcast falls between a waiter's test and its sleep. */
#include "sync/condvar.h"
#include "support/test.h"

static struct mutex mutex;
static struct condvar changed;
static int items;
static bool closed;

static void consumer(void)
{
    mutex_acquire(&mutex, WAIT_FOREVER);
    while (items == 0)
        EXPECT_OK(condvar_wait(&changed, &mutex, WAIT_FOREVER));
    items--;
    mutex_release(&mutex);
}

static void watcher(void)
{
    mutex_acquire(&mutex, WAIT_FOREVER);
    while (!closed)
        EXPECT_OK(condvar_wait(&changed, &mutex, WAIT_FOREVER));
    mutex_release(&mutex);
}

static void signal_is_not_lost(void)
{
    struct thread *thread = start("consumer", consumer, 0);
    mutex_acquire(&mutex, WAIT_FOREVER);
    items++;
    condvar_signal(&changed);
    mutex_release(&mutex);
    thread_join(thread);
    EXPECT_EQUAL(items, 0);
}

static void broadcast_reaches_all(void)
{
    struct thread *one = start("watcher", watcher, 0), *other = start("watcher", watcher, 0);
    mutex_acquire(&mutex, WAIT_FOREVER);
    closed = true;
    mutex_release(&mutex);
    condvar_broadcast(&changed);
    JOIN(one, other);
}

void test_main(void)
{
    mutex_init(&mutex, "mutex");
    condvar_init(&changed, "changed");
    RUN(signal_is_not_lost());
    RUN(broadcast_reaches_all());
}
