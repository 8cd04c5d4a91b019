/* A wait that ends early swallows no signal, and still ends with the mutex held. */
#include "monitor.h"

/* One wait times out and one is stopped, while the mutex is taken. */
static void end_two_waits(const char *name, unsigned stop, enum wait_result result)
{
    struct waiter *impatient = start_waiter("impatient", 1, FROM_NOW(SOON));
    struct waiter *stopped = start_waiter(name, 1, (struct wait_limit){DEADLINE_NEVER, stop});
    lock();
    thread_stop(stopped->thread, stop);
    thread_sleep(FROM_NOW(2 * SOON));
    expect_waiting(impatient);
    expect_waiting(stopped);
    unlock();
    expect_result(impatient, WAIT_TIMED_OUT);
    expect_result(stopped, result);
}

static void gets_the_mutex_back_first(void)
{
    end_two_waits("killed", WAIT_KILLABLE, WAIT_KILLED);
}

static void program_gets_the_mutex_back_first(void)
{
    mutex.for_program = true;
    end_two_waits("cancelled", WAIT_CANCELLABLE, WAIT_CANCELLED);
}

static void killed_program_takes_a_free_mutex(void)
{
    mutex.for_program = true;
    struct waiter *killed = start_waiter("killed", 1, WAIT_UNLESS_KILLED);
    thread_stop(killed->thread, WAIT_KILLABLE);
    expect_result(killed, WAIT_KILLED);
}

static enum wait_result wait_and_lose_the_mutex(struct wait_limit limit)
{
    lock();
    return condvar_wait(&changed, &mutex, limit);
}

/* However the wait for a signal ended, and whatever its limit was. */
static void program_is_killed_on_the_way_back(void)
{
    mutex.for_program = true;
    baton.take = wait_and_lose_the_mutex;
    struct waiter *chosen = start_waiter("chosen", 2, WAIT_FOREVER);
    struct waiter *impatient = start_waiter("impatient", 1, FROM_NOW(SOON));
    lock();
    signal_change();
    thread_sleep(FROM_NOW(2 * SOON));
    thread_stop(chosen->thread, WAIT_KILLABLE);
    thread_stop(impatient->thread, WAIT_KILLABLE);
    expect_result(chosen, WAIT_KILLED);
    expect_result(impatient, WAIT_KILLED);
}

static void wait_until_killed(void)
{
    lock();
    EXPECT_EQUAL(condvar_wait(&changed, &mutex, WAIT_UNLESS_KILLED), WAIT_KILLED);
}

static void killed_program_does_not_wait_for_it(void)
{
    mutex.for_program = true;
    struct thread *victim = start("killed", wait_until_killed, 1);
    settle();
    lock();
    thread_stop(victim, WAIT_KILLABLE);
    settle();
    RULE(has_ended(victim), "a killed thread waits to get a program's mutex back");
}

void test_main(void)
{
    make_condvar();
    take_charge();
    RUN_ONE_OF(CASE(try_never_sleeps), CASE(waiter_times_out), CASE(waiters_are_killed),
               CASE(given_just_after_a_kill), CASE(given_just_before_a_kill),
               CASE(given_just_before_a_deadline), CASE(gets_the_mutex_back_first),
               CASE(killed_program_does_not_wait_for_it), CASE(limit_says_why_it_ended),
               CASE(program_gets_the_mutex_back_first), CASE(killed_program_takes_a_free_mutex),
               CASE(program_is_killed_on_the_way_back));
}
