// cpus: 1 2 4
/* The condition variable. */
#include "sync/condvar.h"
#include "support/mechanism.h"

static struct mutex mutex;
static struct condvar changed;
static bool occupied;

static enum wait_result wait_once(struct wait_limit limit)
{
    mutex_acquire(&mutex, WAIT_FOREVER);
    enum wait_result result = condvar_wait(&changed, &mutex, limit);
    EXPECT(mutex_held_by_me(&mutex)); /* whatever the result */
    mutex_release(&mutex);
    return result;
}

static void signal_once(void)
{
    condvar_signal(&changed);
}

static void wait_and_note(void)
{
    EXPECT_OK(wait_once(WAIT_FOREVER));
    note_letter('w');
}

static void the_signaller_continues(void)
{
    struct thread *waiter = start_blocked("waiter", wait_and_note, 1);
    mutex_acquire(&mutex, WAIT_FOREVER);
    signal_once();
    AWAIT(atomic_load(&waiter->wait.queue) == &mutex.waiters);
    note_letter('s');
    mutex_release(&mutex);
    thread_join(waiter);
    EXPECT_EVENTS("sw");
}

static void a_broadcast_wakes_all_and_is_then_lost(void)
{
    struct thread *a = start_blocked("a", wait_and_note, 0);
    struct thread *b = start_blocked("b", wait_and_note, 0);
    struct thread *c = start_blocked("c", wait_and_note, 0);
    condvar_broadcast(&changed);
    JOIN(a, b, c);
    EXPECT_EVENTS("www");
    condvar_broadcast(&changed);
    signal_once();
    EXPECT_EQUAL(wait_once(FROM_NOW(MILLISECOND)), WAIT_TIMED_OUT);
}

/* A lock made of the two. A lost wake-up would leave it deadlocked. */
static void occupy(void)
{
    mutex_acquire(&mutex, WAIT_FOREVER);
    while (occupied)
        condvar_wait(&changed, &mutex, WAIT_FOREVER);
    occupied = true;
    mutex_release(&mutex);
}

static void vacate(void)
{
    mutex_acquire(&mutex, WAIT_FOREVER);
    occupied = false;
    signal_once();
    mutex_release(&mutex);
}

/* A signaller that gets the mutex the moment that the waiter lets go must find it waiting. */
static void signal_as_soon_as_possible(void)
{
    mutex_acquire(&mutex, WAIT_FOREVER);
    signal_once();
    mutex_release(&mutex);
}

static void letting_go_and_sleeping_are_one_step(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0)); /* so that the signaller preempts us */
    mutex_acquire(&mutex, WAIT_FOREVER);
    struct thread *signaller = start_blocked("signaller", signal_as_soon_as_possible, 1);
    EXPECT_OK(condvar_wait(&changed, &mutex, WAIT_FOREVER));
    mutex_release(&mutex);
    thread_join(signaller);
}

void test_main(void)
{
    mutex_init(&mutex, "guard");
    condvar_init(&changed, "changed");
    test_as_signal((struct mechanism){wait_once, signal_once});
    RUN(test_exclusion(occupy, vacate, 20));
    RUN(the_signaller_continues());
    RUN(a_broadcast_wakes_all_and_is_then_lost());
    RUN(letting_go_and_sleeping_are_one_step());
}
