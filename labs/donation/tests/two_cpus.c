/* Two things happen at the same moment, on two CPUs. The test's own thread is on CPU 0. */
#include "debug/lock_order.h"
#include "sched/run_queue.h"
#include "stage.h"

static int enter_on_second_cpu(int priority)
{
    int actor = enter(priority);
    thread_set_affinity(thread_of(actor), ONLY_CPU(1));
    return actor;
}

static void at_the_same_moment(void)
{
    tell("and at the same moment:");
}

/* The kernel may hold a mutex's spinlock, a run queue's and a waiter's pin by itself. */
static bool holds_a_lock_of_its_own(void)
{
    const struct held_locks *held = spinlocks_of(this_cpu());
    for (int i = 0; i < held->count; i++) {
        const struct lock_label *label = held->locks[i].label;
        if ((uintptr_t)label - (uintptr_t)mutexes >= sizeof mutexes &&
            (uintptr_t)label - (uintptr_t)run_queues >= sizeof run_queues &&
            label->name != thread_current()->wait.pin.label.name)
            return true;
    }
    return false;
}

static int enter_guarded(int priority)
{
    int actor = enter(priority);
    scenario_guard_writes(&thread_of(actor)->priority, holds_a_lock_of_its_own,
                          "A priority is changed without the donation lock held.");
    return actor;
}

static int owner_of_two(void)
{
    int owner = enter_guarded(1);
    acquire(owner, 0);
    acquire(owner, 1);
    return owner;
}

static void two_join(void)
{
    int owner = owner_of_two(), low = enter(10), high = enter_on_second_cpu(20);
    begin_to_acquire(low, 0);
    at_the_same_moment();
    begin_to_acquire(high, 1);
    check_stage();
    release(owner, 1);
    release(owner, 0);
}

/* The middle of the chain starts to wait as the top of it does. */
static void chain_forms(void)
{
    int low = enter(1), medium = enter(10), high = enter_on_second_cpu(20);
    acquire(low, 0);
    acquire(medium, 1);
    begin_to_acquire(medium, 0);
    at_the_same_moment();
    begin_to_acquire(high, 1);
    check_stage();
}

static void one_joins_as_priority_is_set(void)
{
    int owner = enter_guarded(2), donor = enter_on_second_cpu(20);
    set_priority(owner, 1);
    acquire(owner, 0);
    begin_to_acquire(donor, 0);
    at_the_same_moment();
    meet();
    set_priority(owner, 10);
}

static void one_joins_as_another_leaves(void)
{
    owner_of_two();
    int leaver = enter(30), joiner = enter_on_second_cpu(20);
    acquire(leaver, 0);
    begin_to_acquire(joiner, 1);
    at_the_same_moment();
    meet();
    kill_wait(leaver);
}

static void one_joins_as_another_inherits(void)
{
    int owner = owner_of_two(), heir = enter(30), joiner = enter_on_second_cpu(20);
    acquire(heir, 0);
    begin_to_acquire(joiner, 1);
    at_the_same_moment();
    begin_to_release(owner, 0);
    check_stage();
}

enum { ROUNDS = 8, LENT = 20, PATIENCE = 2000 };

static struct thread *lender, *borrower;

static void kill_the_lender(void)
{
    thread_stop(lender, WAIT_KILLABLE);
}

/* A change of the lender's link shows that the other CPU is inside one of the functions. A link
 * that never changes is another test's business. */
static void set_priority_once_linked(const struct donation *link, int actor, int priority)
{
    at_the_same_moment();
    meet();
    for (int turn = 0; turn < PATIENCE && lender->donating_to != link; turn++)
        cpu_pause();
    set_priority(actor, priority);
}

static void priority_is_set_as_links_change(void)
{
    int owner = enter_on_second_cpu(1), donor = enter_on_second_cpu(20);
    lender = thread_of(donor);
    acquire(owner, 0);
    begin_to_acquire(donor, 0);
    set_priority_once_linked(&mutexes[0].donation, donor, 30);
    begin_to_perform(owner, kill_the_lender, "kills its donor's wait");
    set_priority_once_linked(NULL, owner, 10);
    acquire(donor, 0);
    begin_to_release(owner, 0);
    set_priority_once_linked(NULL, owner, 15);
}

static struct thread *chain_top;
static int old_priority;

static void meet_and_await_the_change(void)
{
    meet();
    for (int turn = 0; turn < PATIENCE && chain_top->priority == old_priority; turn++)
        cpu_pause();
}

static void send_down_the_chain(int top, int priority)
{
    at_the_same_moment();
    old_priority = chain_top->priority;
    meet();
    set_priority(top, priority);
}

/* The other CPU starts while a change is on its way to the owner. So whatever it reads of the
 * owner before it has the lock is out of date once it has it. */
static void links_change_as_a_walk_approaches(void)
{
    int owner = enter_on_second_cpu(1), donor = enter_on_second_cpu(20), top = owner;
    acquire(owner, 0);
    for (int mutex = 1; mutex <= 3; mutex++) {
        acquire(top, mutex);
        if (top != owner)
            acquire(top, mutex - 1);
        top = enter(mutex < 3 ? 2 : 30);
    }
    acquire(top, 3);
    lender = thread_of(donor);
    chain_top = thread_of(top);
    await_cue = meet_and_await_the_change;

    begin_to_acquire(donor, 0);
    send_down_the_chain(top, 10);
    begin_to_perform(owner, kill_the_lender, "kills its donor's wait");
    send_down_the_chain(top, 30);
    acquire(donor, 0);
    begin_to_perform(owner, kill_the_lender, "kills its donor's wait");
    send_down_the_chain(top, 10);
    begin_to_acquire(donor, 0);
    send_down_the_chain(top, 30);
    begin_to_release(owner, 0);
    send_down_the_chain(top, 10);
}

static void keep_raising_the_lender(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        meet();
        thread_set_priority(lender, LENT + 2 * round);
        meet();
    }
}

static void keep_raising_the_borrower(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        int due = LENT + 2 * round;
        meet();
        thread_set_priority(borrower, due - 1);
        meet();
        RULE(borrower->priority == due,
             "an owner was set to %d just as its donor was set to %d, and now has priority %d",
             due - 1, due, borrower->priority);
    }
}

static void two_priorities_are_set(void)
{
    int owner = enter(1), donor = enter(2);
    acquire(owner, 0);
    acquire(donor, 0);
    borrower = thread_of(owner);
    lender = thread_of(donor);
    run_pair(keep_raising_the_borrower, keep_raising_the_lender);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(two_join), CASE(two_priorities_are_set), CASE(chain_forms),
               CASE(one_joins_as_priority_is_set), CASE(one_joins_as_another_leaves),
               CASE(one_joins_as_another_inherits), CASE(priority_is_set_as_links_change),
               CASE(links_change_as_a_walk_approaches));
}
