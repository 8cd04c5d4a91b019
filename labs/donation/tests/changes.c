/* Priorities are changed while they are lent or borrowed. */
#include "stage.h"

static void owner_changes_itself(void)
{
    int owner = enter(10);
    acquire(owner, 0);
    acquire(enter(20), 0);
    set_own_priority(owner, 5);
    set_own_priority(owner, 30);
    set_own_priority(owner, 15);
    release(owner, 0);
}

static void owner_drops_below_its_waiter(void)
{
    int owner = enter(30);
    acquire(owner, 0);
    acquire(enter(20), 0);
    set_own_priority(owner, 1);
    release(owner, 0);
}

static void donors_change(void)
{
    int owner = enter(5), one = enter(10), other = enter(20);
    acquire(owner, 0);
    acquire(one, 0);
    acquire(other, 0);
    set_priority(one, 30);
    set_priority(one, 15);
    set_priority(other, 1);
    set_priority(one, 2);
}

static void heir_has_the_other_donors(void)
{
    int owner = enter(1), heir = enter(30), last = enter(20);
    acquire(owner, 0);
    acquire(heir, 0);
    acquire(last, 0);
    release(owner, 0);
    set_own_priority(heir, 2);
    set_priority(last, 40);
    release(heir, 0);
}

static struct thread *chosen;

/* The rest of a mutex_release that has made its choice. */
static void finish_the_release(void)
{
    struct mutex *mutex = &mutexes[0];
    spinlock_acquire(&mutex->lock);
    atomic_store(&mutex->owner, chosen);
    mutex->owner_id = chosen->id;
    donation_transfer(&mutex->donation, chosen);
    wait_queue_wake(&mutex->waiters, chosen);
    spinlock_release(&mutex->lock);
}

/* Another CPU can do this, since thread_set_priority does not take the mutex's spinlock. */
static void donor_overtakes_the_chosen_heir(void)
{
    int owner = enter(1), heir = enter(20), riser = enter(10);
    acquire(owner, 0);
    acquire(heir, 0);
    acquire(riser, 0);
    tell("A begins to release mutex 0, and chooses B");
    chosen = thread_of(heir);
    set_priority(riser, 30);
    perform(owner, finish_the_release, "hands mutex 0 to B");
}

static void set_to_what_is_lent(void)
{
    int owner = enter(10), donor = enter(20);
    acquire(owner, 0);
    acquire(donor, 0);
    set_own_priority(owner, 20);
    set_priority(donor, 5);
    release(owner, 0);
}

static void highest_and_lowest(void)
{
    int owner = enter(10), donor = enter(PRIORITY_KERNEL);
    acquire(owner, 0);
    acquire(donor, 0);
    set_priority(owner, 0);
    set_priority(donor, PRIORITY_MAX);
    set_priority(donor, 0);
    set_priority(donor, PRIORITY_KERNEL);
    release(owner, 0);
}

static int raised;

static void raise_the_donor(void)
{
    thread_set_priority(thread_of(raised), 30);
}

static void set_by_a_handler(void)
{
    int owner = enter(10);
    raised = enter(20);
    acquire(owner, 0);
    acquire(raised, 0);
    run_in_handler(raise_the_donor);
    RULE(thread_of(owner)->priority == 30,
         "a handler raised a donor to 30, and the owner has priority %d",
         thread_of(owner)->priority);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(owner_changes_itself), CASE(owner_drops_below_its_waiter), CASE(donors_change),
               CASE(heir_has_the_other_donors), CASE(donor_overtakes_the_chosen_heir),
               CASE(set_to_what_is_lent), CASE(highest_and_lowest), CASE(set_by_a_handler));
}
