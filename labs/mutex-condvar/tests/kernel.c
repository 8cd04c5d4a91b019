/* What the rest of the kernel learns from a mutex: who holds it, and who lends to whom. */
#include "monitor.h"
#include "sched/job.h"

static void expect_owner(const struct thread *owner)
{
    int id = owner != NULL ? owner->id : 0;
    RULE(mutex.owner_id == id, "`owner_id` is %d, and not %d", mutex.owner_id, id);
    RULE(owner == NULL || owner->mutexes.count == 1,
         "the owner is noted as holding %d mutexes: see note_mutex_taken", owner->mutexes.count);
}

static void owner_is_known(void)
{
    struct waiter *heir = start_waiter("heir", 1, WAIT_FOREVER);
    expect_owner(thread_current());
    unlock();
    RULE(mutex.owner == heir->thread && mutex.owner_id == heir->thread->id,
         "a release chose a waiter, and did not set both `owner` and `owner_id`");
    expect_result(heir, WAIT_OK);
    expect_owner(heir->thread);
    dismiss(heir);
    expect_owner(NULL);
}

static void expect_priority(const struct waiter *owner, int priority)
{
    settle();
    RULE(owner->thread->priority == priority, "thread \"%s\" has priority %d, and is due %d",
         owner->thread->name, owner->thread->priority, priority);
}

static void waiters_donate(void)
{
    unlock();
    struct waiter *owner = start_waiter("owner", 1, WAIT_FOREVER);
    struct waiter *last = start_waiter("last", 10, WAIT_FOREVER);
    struct waiter *heir = start_waiter("heir", 20, WAIT_FOREVER);
    expect_result(start_waiter("trier", 40, NO_WAIT), WAIT_TIMED_OUT);
    expect_result(start_waiter("too late", 40, WAIT_UNTIL(clock_now() - 1)), WAIT_TIMED_OUT);
    expect_priority(owner, 20);
    struct waiter *killed = start_waiter("killed", 30, WAIT_UNLESS_KILLED);
    expect_priority(owner, 30);
    thread_stop(killed->thread, WAIT_KILLABLE);
    expect_priority(owner, 20);
    struct waiter *impatient = start_waiter("impatient", 25, FROM_NOW(100 * SECOND));
    expect_priority(owner, 25);
    thread_sleep(WAIT_UNTIL(impatient->limit.deadline + MILLISECOND));
    expect_priority(owner, 20);

    dismiss(owner);
    expect_priority(owner, 1);
    thread_set_priority(heir->thread, 2);
    expect_priority(heir, 10);
    dismiss(heir);
    expect_priority(heir, 2);
    dismiss(last);
}

static bool guard_is_held(void)
{
    return spinlock_held_by_me(&mutex.lock);
}

/* Each of the three calls of donation.h uses this field. */
static void donation_is_guarded(void)
{
    scenario_guard(&mutex.donation.recipient, guard_is_held,
                   "A function of sched/donation.h is called without the mutex's `lock` held.");
    struct waiter *killed = start_waiter("killed", 1, WAIT_UNLESS_KILLED);
    RULE(killed->thread->wait.guard == &mutex.lock, "the mutex's `lock` does not guard `waiters`");
    thread_stop(killed->thread, WAIT_KILLABLE);
    RULE(killed->thread->donating_to == NULL,
         "a thread still lends its priority, though its wait has ended: see waiter_left");
    expect_result(killed, WAIT_KILLED);
    struct waiter *heir = start_waiter("heir", 1, WAIT_FOREVER);
    unlock();
    RULE(heir->thread->donating_to == NULL,
         "a thread still lends its priority, though a release has chosen it");
    dismiss(heir);
}

static void keep_taking_and_looking(void)
{
    for (int round = 0; round < 3; round++) {
        SPIN_UNTIL(take_mutex(NO_WAIT) == WAIT_OK);
        for (int turn = 0; turn < 8; turn++)
            cpu_pause(); /* lets the other CPU finish its release */
        expect_owner(thread_current());
        unlock();
    }
}

static void owner_is_known_on_two_cpus(void)
{
    unlock();
    run_pair(keep_taking_and_looking, keep_taking_and_looking);
    expect_owner(NULL);
}

static void meet_and_lock(void)
{
    meet();
    lock();
}

static void one_joins_during_a_release(void)
{
    struct waiter *heir = start_waiter("heir", 20, WAIT_FOREVER);
    struct thread *joiner = start_on(ONLY_CPU(1), "joiner", meet_and_lock, 10);
    meet();
    unlock();
    SPIN_UNTIL(is_blocked(joiner));
    thread_set_priority(heir->thread, 2);
    expect_priority(heir, 10);
}

/* Returns with the guard held, when the other CPU has had time to come up against it. */
static void keep_out(void)
{
    spinlock_acquire(&mutex.lock);
    meet();
    for (int turn = 0; turn < 200; turn++)
        cpu_pause();
}

static void sleep_for_good(void)
{
    thread_sleep(WAIT_FOREVER);
}

/* This does what mutex_assign does, but slowly. */
static void owner_changes_as_one_joins(void)
{
    unlock();
    struct waiter *former = start_waiter("former owner", 1, WAIT_FOREVER);
    struct thread *owner = start_blocked("new owner", sleep_for_good, 1);
    struct thread *joiner = start_on(ONLY_CPU(1), "joiner", meet_and_lock, 10);
    keep_out();
    atomic_store(&mutex.owner, owner);
    mutex.owner_id = owner->id;
    spinlock_release(&mutex.lock);
    SPIN_UNTIL(is_blocked(joiner));
    expect_priority(former, 1);
    expect_priority(&(struct waiter){.thread = owner}, 10);
}

static void hold_the_guard(void)
{
    keep_out();
    spinlock_release(&mutex.lock);
}

static void try_the_free_mutex(void)
{
    meet();
    RULE(take_mutex(NO_WAIT) == WAIT_OK, "a try failed on a free mutex whose `lock` was held");
    unlock();
}

/* A waiter that has given up takes the guard once more, and by then the mutex may be free. */
static void guard_is_not_the_mutex(void)
{
    unlock();
    run_pair(try_the_free_mutex, hold_the_guard);
}

static void take_twice_with_a_deadline(void)
{
    lock();
    mutex_acquire(&mutex, FROM_NOW(100 * SECOND));
}

/* A program may wait for itself. The supervisor does not know this job, and so lets it be. */
static void timed_wait_is_no_deadlock(void)
{
    static struct job job;
    unlock();
    mutex.for_program = true;
    thread_current()->job = &job;
    start("timed", take_twice_with_a_deadline, 1);
    thread_current()->job = FIRST_JOB;
    settle();
    RULE(!job.has_cycle, "a wait with a deadline counts as a deadlock: see donation_join's limit");
}

void test_main(void)
{
    hold_mutex();
    take_charge();
    RUN_ONE_OF(CASE(waiter_is_in_the_queue), CASE(owner_is_known), CASE(waiters_donate),
               CASE(owner_is_known_on_two_cpus), CASE(one_joins_during_a_release),
               CASE(owner_changes_as_one_joins), CASE(guard_is_not_the_mutex),
               CASE(timed_wait_is_no_deadlock), CASE(donation_is_guarded),
               CASE(woken_under_the_guard));
}
