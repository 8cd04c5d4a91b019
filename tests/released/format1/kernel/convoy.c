// cpus: 1 2
/* Each of the conditions for a convoy is needed. */
#include "proc/convoy.h"
#include "debug/event.h"
#include "support/test.h"

static struct semaphore lock;

static void pass_through(void)
{
    semaphore_wait(&lock, WAIT_FOREVER);
    semaphore_signal(&lock);
}

static void look_on(void)
{
    EXPECT(!convoy_is_behind_me(&lock));
}

static void ignore(enum event event, void *object)
{
    (void)event;
    (void)object;
}

static void expect_convoy_if_several_cpus(void)
{
    EXPECT_EQUAL(convoy_is_behind_me(&lock), cpu_count > 1);
}

void test_main(void)
{
    semaphore_init(&lock, "lock", 1);
    EXPECT_OK(semaphore_wait(&lock, WAIT_FOREVER));
    struct thread *first = start_blocked("first", pass_through, 0);
    EXPECT(!convoy_is_behind_me(&lock));
    struct thread *second = start_blocked("second", pass_through, 0);
    expect_convoy_if_several_cpus();
    JOIN(start("onlooker", look_on, 0));

    thread_set_priority(thread_current(), 1);
    EXPECT(!convoy_is_behind_me(&lock));
    thread_set_priority(thread_current(), 0);
    expect_convoy_if_several_cpus();

    atomic_store(&thread_current()->policy, SCHED_FIFO);
    EXPECT(!convoy_is_behind_me(&lock));
    atomic_store(&thread_current()->policy, SCHED_OTHER);
    expect_convoy_if_several_cpus();

    event_listen(ignore);
    EXPECT(!convoy_is_behind_me(&lock));
    semaphore_signal(&lock);
    JOIN(first, second);
}
