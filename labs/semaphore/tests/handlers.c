/* A handler may signal and try at any moment, and so may the holder of a spinlock. */
#include "permits.h"
#include "spin/interrupts.h"

static int given, taken;

static void give_one(void)
{
    give_permit();
    atomic_fetch_and_add(&given, 1);
}

static void give_and_try(void)
{
    give_one();
    EXPECT_OK(take_permit(NO_WAIT));
    atomic_fetch_and_add(&taken, 1);
}

static void give_twice_and_try(void)
{
    give_one();
    give_and_try();
    RULE(!interrupt_flag(), "a call of the semaphore enabled interrupts, which were off");
}

static void interrupts_a_signal_or_a_try(void)
{
    interrupt_at_every_step(give_and_try, give_twice_and_try);
    expect_value(given - taken);
}

/* A wait lasts until the handler has run, so the series is ended by leaving the wait out. */
static void wait_for_the_handler(void)
{
    enum { STEPS_TRIED = 200 };
    if (taken < STEPS_TRIED) {
        EXPECT_OK(take_permit(WAIT_FOREVER));
        taken++;
    }
}

static void interrupts_a_wait(void)
{
    interrupt_at_every_step(wait_for_the_handler, give_one);
    expect_value(given - taken);
}

static void called_under_a_spinlock(void)
{
    static struct spinlock lock = SPINLOCK_INIT("the caller's");
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    spinlock_acquire(&lock);
    EXPECT_EQUAL(take_permit(NO_WAIT), WAIT_TIMED_OUT);
    give_one();
    (void)semaphore_value(&permits);
    RULE(!interrupt_flag(), "a call of the semaphore enabled interrupts, which were off");
    spinlock_release(&lock);
    expect_result(waiter, WAIT_OK);
}

/* The caller cannot give way to the waiter yet, however urgent that is. */
static void wakes_a_higher_priority(void)
{
    static struct spinlock lock = SPINLOCK_INIT("the caller's");
    struct waiter *waiters[3];
    for (int i = 0; i < 3; i++)
        waiters[i] = start_waiter("urgent", 2, WAIT_FOREVER);
    thread_set_priority(thread_current(), 1);
    spinlock_acquire(&lock);
    give_permit();
    spinlock_release(&lock);
    interrupts_disable();
    give_permit();
    interrupts_restore();
    run_in_handler(give_permit);
    for (int i = 0; i < 3; i++)
        expect_result(waiters[i], WAIT_OK);
}

void test_main(void)
{
    make_semaphore();
    take_charge();
    RUN_ONE_OF(CASE(interrupts_a_signal_or_a_try), CASE(interrupts_a_wait),
               CASE(called_under_a_spinlock), CASE(wakes_a_higher_priority));
}
