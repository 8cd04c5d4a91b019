/* An owner that is asleep on something else moves up that queue. */
#include "stage.h"
#include "sync/condvar.h"
#include "sync/semaphore.h"

static struct semaphore permit;
static struct condvar changed;
static struct mutex guard;

static void wait_for_permit(void)
{
    semaphore_wait(&permit, WAIT_FOREVER);
    note();
}

static void give_permit(void)
{
    semaphore_signal(&permit);
}

static void wait_for_change(void)
{
    mutex_acquire(&guard, WAIT_FOREVER);
    condvar_wait(&changed, &guard, WAIT_FOREVER);
    mutex_release(&guard);
    note();
}

static void signal_change(void)
{
    condvar_signal(&changed);
}

/* The events are the names of the threads that wake. */
static void owner_wakes_first(action *fall_asleep, action *wake_one)
{
    int owner = enter(10), medium = enter(20), donor = enter(30);
    acquire(owner, 0);
    perform(medium, fall_asleep, "falls asleep");
    perform(owner, fall_asleep, "falls asleep on the same");
    acquire(donor, 0);
    wake_one();
    check_stage();
    EXPECT_EVENTS("A");
    release(owner, 0);
}

static void on_a_semaphore(void)
{
    owner_wakes_first(wait_for_permit, give_permit);
}

static void on_a_condition_variable(void)
{
    owner_wakes_first(wait_for_change, signal_change);
}

void test_main(void)
{
    semaphore_init(&permit, "permit", 0);
    condvar_init(&changed, "changed");
    mutex_init(&guard, "guard");
    open_stage();
    RUN_ONE_OF(CASE(on_a_semaphore), CASE(on_a_condition_variable));
}
