/* A signal wakes the first waiter, a broadcast wakes all, and neither is kept for later. */
#include "monitor.h"

static void not_kept_for_later(void)
{
    signal_change();
    broadcast_change();
    expect_waiting(start_waiter("latecomer", 1, WAIT_FOREVER));
}

static void signaller_continues(void)
{
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    RULE(take_mutex(NO_WAIT) == WAIT_OK, "a thread sleeps in condvar_wait with the mutex held");
    signal_change();
    expect_waiting(waiter);
    RULE(mutex_held_by_me(&mutex), "the signaller lost the mutex");
    unlock();
    expect_result(waiter, WAIT_OK);
}

static void signal_is_for_one_who_waited(void)
{
    struct waiter *first = start_waiter("first", 1, WAIT_FOREVER);
    struct waiter *second = start_waiter("second", 1, WAIT_FOREVER);
    signal_change();
    signal_change();
    expect_waiting(start_waiter("latecomer", 2, WAIT_FOREVER));
    expect_result(first, WAIT_OK);
    expect_result(second, WAIT_OK);
}

static void broadcast_wakes_all(void)
{
    struct waiter *waiters[3];
    for (int i = 0; i < 3; i++)
        waiters[i] = start_waiter("waiter", 1, WAIT_FOREVER);
    lock();
    broadcast_change();
    unlock();
    expect_waiting(start_waiter("latecomer", 2, WAIT_FOREVER));
    for (int i = 0; i < 3; i++)
        expect_result(waiters[i], WAIT_OK);
}

/* The first to be woken outranks the caller, and waits again as soon as it may run. */
static void broadcast_is_one_step(void)
{
    start("eager", wait_twice, 3);
    struct waiter *patient = start_waiter("patient", 2, WAIT_FOREVER);
    start("broadcaster", broadcast_change, 1);
    expect_result(patient, WAIT_OK);
}

static void wait_once(void)
{
    EXPECT_OK(lock_and_wait(WAIT_FOREVER));
}

static void broadcast_to_a_crowd(void)
{
    enum { CROWD = 70 };
    struct thread *crowd[CROWD];
    for (int i = 0; i < CROWD; i++)
        crowd[i] = start("waiter", wait_once, 1);
    settle();
    broadcast_change();
    for (int i = 0; i < CROWD; i++) {
        RULE(atomic_load(&crowd[i]->wait.queue) != &changed.waiters,
             "a broadcast to %d waiters left one waiting", CROWD);
    }
    for (int i = 0; i < CROWD; i++)
        thread_join(crowd[i]);
}

static void signaller_never_sleeps(void)
{
    start_waiter("first", 1, WAIT_FOREVER);
    start_waiter("second", 1, WAIT_FOREVER);
    uint64_t sleeps = thread_current()->sleeps;
    signal_change();
    broadcast_change();
    RULE(thread_current()->sleeps == sleeps, "a signal or a broadcast slept");
}

static void broadcast_under_the_guard(void)
{
    baton.give = broadcast_change;
    woken_under_the_guard();
}

static void each_has_its_own_waiters(void)
{
    static struct condvar other;
    condvar_init(&other, "other");
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    condvar_signal(&other);
    condvar_broadcast(&other);
    expect_waiting(waiter);
}

static void waited_on_without_the_mutex(void)
{
    MUST_PANIC(condvar_wait(&changed, &mutex, NO_WAIT), "a thread waited without the mutex");
}

void test_main(void)
{
    make_condvar();
    take_charge();
    RUN_ONE_OF(CASE(waiter_sleeps), CASE(timed_waiter_sleeps), CASE(waiter_is_in_the_queue),
               CASE(served_by_priority_and_arrival), CASE(not_kept_for_later),
               CASE(signaller_continues), CASE(signal_is_for_one_who_waited),
               CASE(broadcast_wakes_all), CASE(broadcast_is_one_step), CASE(broadcast_to_a_crowd),
               CASE(each_has_its_own_waiters), CASE(waited_on_without_the_mutex),
               CASE(signaller_never_sleeps), CASE(woken_under_the_guard),
               CASE(broadcast_under_the_guard));
}
