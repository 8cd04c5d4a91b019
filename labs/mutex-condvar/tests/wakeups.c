/* No signal or broadcast falls between a waiter's test and its sleep. */
#include "monitor.h"

static int items;

static void consume(void)
{
    lock();
    while (items == 0)
        EXPECT_OK(wait_for_change(WAIT_FOREVER));
    items--;
    unlock();
}

static void produce(void)
{
    lock();
    items++;
    signal_change();
    unlock();
}

static void produce_and_signal_after(void)
{
    lock();
    items++;
    unlock();
    signal_change();
}

static int batch = 1;

static void produce_and_broadcast(void)
{
    lock();
    items += batch;
    unlock();
    broadcast_change();
}

/* The producer asks for the mutex while the consumer has it, and so gets it inside the wait. */
static void consume_once_met(void)
{
    lock();
    meet();
    EXPECT_OK(wait_for_change(WAIT_FOREVER));
    RULE(items-- > 0, "condvar_wait returned WAIT_OK with no signal");
    unlock();
}

static action *producer;

static void produce_once_met(void)
{
    meet();
    producer();
}

static void run_close_behind(action *function)
{
    producer = function;
    run_pair(consume_once_met, produce_once_met);
}

static void signal_under_the_mutex(void)
{
    run_close_behind(produce);
}

static void signal_after_the_mutex(void)
{
    run_close_behind(produce_and_signal_after);
}

static void broadcast_to_one(void)
{
    run_close_behind(produce_and_broadcast);
}

static void broadcast_to_two(void)
{
    batch = 2;
    struct thread *early = start_blocked("consumer", consume, 0);
    run_close_behind(produce_and_broadcast);
    thread_join(early);
}

/* The first to be woken waits again on the other CPU, where disabling interrupts cannot stop it. */
static void one_returns_during_a_broadcast(void)
{
    enum { PATIENT = 4 };
    struct thread *consumers[PATIENT];
    take_charge();
    struct thread *eager = start_on(ONLY_CPU(1), "eager", wait_twice, 2);
    SPIN_UNTIL(is_blocked(eager));
    for (int i = 0; i < PATIENT; i++)
        consumers[i] = start("consumer", consume, 1);
    settle();
    items = PATIENT;
    broadcast_change();
    for (int i = 0; i < PATIENT; i++)
        thread_join(consumers[i]);
}

static void two_signal_at_once(void)
{
    struct thread *first = start_blocked("consumer", consume, 0);
    struct thread *second = start_blocked("consumer", consume, 0);
    items = 2;
    run_pair(signal_change, signal_change);
    JOIN(first, second);
}

void test_main(void)
{
    make_condvar();
    RUN_ONE_OF(CASE(signal_under_the_mutex), CASE(signal_after_the_mutex), CASE(broadcast_to_one),
               CASE(broadcast_to_two), CASE(one_returns_during_a_broadcast),
               CASE(two_signal_at_once));
    EXPECT_EQUAL(items, 0);
}
