/* Waiters get the mutex in order, and no newcomer gets in between. */
#include "monitor.h"

static struct thread *releaser;
static struct waiter *early;

static void raise_the_early_one(void)
{
    meet();
    SPIN_UNTIL(atomic_load(&mutex.owner) != releaser);
    thread_set_priority(early->thread, 3);
}

/* Either waiter may get the mutex, but the one that wakes must be the one that owns it. */
static void order_changes_during_a_release(void)
{
    releaser = thread_current();
    early = start_waiter("early", 1, WAIT_FOREVER);
    struct waiter *late = start_waiter("late", 2, WAIT_FOREVER);
    struct thread *raiser = start_on(ONLY_CPU(1), "raiser", raise_the_early_one, 1);
    meet();
    unlock();
    thread_join(raiser);
    bool early_won = mutex.owner == early->thread;
    dismiss(early_won ? early : late);
    dismiss(early_won ? late : early);
}

void test_main(void)
{
    hold_mutex();
    take_charge();
    RUN_ONE_OF(CASE(served_by_priority_and_arrival), CASE(newcomer_cannot_overtake),
               CASE(order_changes_during_a_release));
}
