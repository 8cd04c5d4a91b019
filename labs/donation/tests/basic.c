/* A waiter lends its priority to the owner, until the owner lets go. */
#include "stage.h"
#include "sync/semaphore.h"

static void lent_and_given_back(void)
{
    int owner = enter(10), donor = enter(30);
    for (int round = 0; round < 2; round++) {
        acquire(owner, 0);
        acquire(donor, 0);
        release(owner, 0);
        release(donor, 0);
    }
}

static void lower_waiter_lends_nothing(void)
{
    int owner = enter(20), waiter = enter(10);
    acquire(owner, 0);
    acquire(waiter, 0);
    release(owner, 0);
    release(waiter, 0);
    set_priority(owner, 5);
    set_own_priority(waiter, 25);
}

static struct semaphore has_taken;

static void low(void)
{
    mutex_acquire(&mutexes[0], WAIT_FOREVER);
    semaphore_signal(&has_taken);
    note();
    mutex_release(&mutexes[0]);
    note();
}

static void high(void)
{
    mutex_acquire(&mutexes[0], WAIT_FOREVER);
    note();
    mutex_release(&mutexes[0]);
}

/* The events are the first letters of the threads' names. */
static void scheduler_honours_it(void)
{
    semaphore_init(&has_taken, "has taken", 0);
    struct thread *owner = start("low", low, 10);
    semaphore_wait(&has_taken, WAIT_FOREVER);
    JOIN(start("medium", note, 20), start("medium", note, 20), start("high", high, 30), owner);
    EXPECT_EVENTS("lhmml");
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(lent_and_given_back), CASE(lower_waiter_lends_nothing),
               CASE(scheduler_honours_it));
}
