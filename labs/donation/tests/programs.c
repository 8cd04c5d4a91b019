/* What programs' mutexes need: no donation unless asked for, a new owner, and rings of waits. */
#include "debug/lock_order.h"
#include "sched/job.h"
#include "stage.h"
#include <string.h>

static void expect_link(int donor, int mutex)
{
    const struct donation *donation = mutex != NOBODY ? &mutexes[mutex].donation : NULL;
    const struct thread *owner = mutex != NOBODY ? mutexes[mutex].owner : NULL;
    RULE(thread_of(donor)->donating_to == donation && donation_recipient(thread_of(donor)) == owner,
         "thread %c waits for %s, but `donating_to` or its `recipient` says otherwise", 'A' + donor,
         mutex != NOBODY ? "a mutex" : "no mutex");
}

static void withheld_mutex_lends_nothing(void)
{
    int low = enter(1), medium = enter(10), high = enter(30), other = enter(5);
    mutexes[0].donation.withheld = true;
    acquire(low, 0);
    acquire(medium, 1);
    acquire(medium, 0);
    acquire(other, 0);
    acquire(high, 1);
    set_own_priority(low, 2);
    expect_link(medium, 0);
    expect_link(high, 1);
    release(low, 0);
    kill_wait(high);
    expect_link(medium, NOBODY);
    expect_link(high, NOBODY);
    expect_link(other, 0);
}

static void only_some_are_withheld(void)
{
    int owner = enter(1), donor = enter(10), heir = enter(40);
    mutexes[0].donation.withheld = mutexes[2].donation.withheld = true;
    for (int mutex = 0; mutex < 3; mutex++)
        acquire(owner, mutex);
    acquire(heir, 0);
    acquire(donor, 1);
    acquire(enter(30), 2);
    acquire(enter(35), 0);
    set_priority(donor, 20);
    set_priority(owner, 2);
    release(owner, 0);
    set_priority(heir, 3);
    kill_wait(donor);
}

static void assigned_along_a_chain(void)
{
    int low = enter(1), medium = enter(2), high = enter(3), donor = enter(30);
    acquire(low, 0);
    acquire(medium, 1);
    acquire(high, 2);
    acquire(medium, 0);
    acquire(high, 1);
    acquire(donor, 2);
    assign(2, high);
    assign(2, low);
    assign(2, high);
    assign(2, medium);
}

static void assigned_to_one_who_did_not_wait(void)
{
    int first = enter(1), second = enter(2), third = enter(3), donor = enter(30);
    acquire(first, 0);
    acquire(third, 1);
    acquire(donor, 0);
    acquire(second, 1);
    assign(0, second);
    expect_link(donor, 0);
    expect_link(second, 1);
    assign(0, first);
    assign(0, second);
    kill_wait(second);
    release(second, 0);
}

static void discard(int mutex)
{
    tell("the memory of mutex %d is used for something else", mutex);
    memset(&mutexes[mutex], 0xa5, sizeof mutexes[mutex]);
}

static void mutexes_are_freed(void)
{
    int owner = enter(1), donor = enter(30);
    acquire(owner, 0);
    acquire(owner, 1);
    acquire(donor, 0);
    kill_wait(donor);
    release(owner, 0);
    discard(0);
    acquire(donor, 1);
    release(owner, 1);
    release(donor, 1);
    discard(1);
    set_priority(owner, 2);
    set_priority(donor, 3);
}

static void ring_with_a_deadline(void)
{
    int one = enter(10), other = enter(20), donor = enter(30);
    acquire(one, 0);
    acquire(other, 1);
    acquire(one, 1);
    acquire_with_deadline(other, 0);
    acquire(donor, 0);
    kill_wait(donor);
    pass_deadlines();
    release(other, 1);
}

static void ring_of_one(void)
{
    int owner = enter(10), donor = enter(30);
    acquire(owner, 0);
    acquire_with_deadline(owner, 0);
    acquire(donor, 0);
    set_priority(donor, 20);
    pass_deadlines();
    release(owner, 0);
}

/* A thread that joins holds the mutex's spinlock too. The test's own thread only looks. */
static bool holds_the_donation_lock(void)
{
    return thread_current()->job == FIRST_JOB || spinlocks_of(this_cpu())->count > 1;
}

/* The supervisor does not know this job, and so lets its threads be. */
static void expect_ring_to_be_noticed(int first_priority, int last_priority)
{
    static struct job job;
    scenario_guard(&job.has_cycle, holds_the_donation_lock,
                   "look_for_deadlock is called without the donation lock held.");
    thread_current()->job = &job;
    int one = enter(first_priority), other = enter(last_priority);
    thread_current()->job = FIRST_JOB;
    acquire(one, 0);
    acquire(other, 1);
    acquire(one, 1);
    acquire_with_deadline(other, 0);
    pass_deadlines();
    RULE(!job.has_cycle, "a deadlock is reported where there is none");
    acquire(other, 0);
    RULE(job.has_cycle, "two threads wait for each other unnoticed: see look_for_deadlock");
    kill_wait(one);
}

static void endless_ring_is_noticed(void)
{
    expect_ring_to_be_noticed(10, 20);
}

static void ring_that_lends_nothing_is_noticed(void)
{
    mutexes[0].donation.withheld = mutexes[1].donation.withheld = true;
    expect_ring_to_be_noticed(10, 10);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(withheld_mutex_lends_nothing), CASE(assigned_to_one_who_did_not_wait),
               CASE(mutexes_are_freed), CASE(ring_with_a_deadline), CASE(endless_ring_is_noticed),
               CASE(ring_that_lends_nothing_is_noticed), CASE(ring_of_one),
               CASE(only_some_are_withheld), CASE(assigned_along_a_chain));
}
