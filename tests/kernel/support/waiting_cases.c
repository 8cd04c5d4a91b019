/* Cases of sleeping, order and giving up, in which the test decides who runs when. */
#include "waiters.h"

static void expect_undisturbed(struct wait_limit limit)
{
    struct waiter *waiter = start_waiter("waiter", 1, limit);
    uint64_t switches = waiter->thread->switches;
    for (uint64_t time = MILLISECOND; time <= 100 * SECOND; time *= 10) {
        thread_sleep(FROM_NOW(time));
        expect_waiting(waiter);
        RULE(waiter->thread->switches == switches, "the waiter ran, though nobody called %s",
             baton.give_name);
    }
    baton.give();
    dismiss(waiter);
    take_back();
}

void waiter_sleeps(void)
{
    expect_undisturbed(WAIT_FOREVER);
}

void timed_waiter_sleeps(void)
{
    expect_undisturbed((struct wait_limit){clock_now() + 1000 * SECOND, WAIT_KILLABLE});
}

static void take_and_give(void)
{
    EXPECT_OK(baton.take(WAIT_FOREVER));
    baton.give();
}

void waiter_sleeps_beside_a_busy_holder(void)
{
    struct thread *waiter = start_on(ONLY_CPU(1), "waiter", take_and_give, 1);
    SPIN_UNTIL(is_blocked(waiter) || has_ended(waiter));
    RULE(!has_ended(waiter), "%s did not wait", baton.take_name);
    baton.give();
    thread_join(waiter);
}

static struct thread *sleeper;

static void look_at_the_sleeper(void)
{
    RULE(is_blocked(sleeper) || has_ended(sleeper), "%s yielded, where it should have slept",
         baton.take_name);
}

/* With no time slice, only the waiter itself can let an equal run. */
void waiter_does_not_yield(void)
{
    sleeper = start("waiter", take_and_give, 1);
    sleeper->policy = SCHED_FIFO;
    thread_join(start("next in line", look_at_the_sleeper, 1));
    baton.give();
    thread_join(sleeper);
}

static const struct spinlock *guard;

static bool guard_is_held(void)
{
    return spinlock_held_by_me(guard);
}

/* The first field is used whenever a waiter is chosen, and the second whenever one is woken. */
void woken_under_the_guard(void)
{
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    guard = waiter->thread->wait.guard;
    scenario_guard(&baton.queue->sorted_at, guard_is_held,
                   "A waiter is chosen without the spinlock that guards its queue.");
    scenario_guard(&baton.queue->last_woken, guard_is_held,
                   "A waiter is woken without the spinlock that guards its queue.");
    baton.give();
    dismiss(waiter);
}

void waiter_is_in_the_queue(void)
{
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    RULE(waiter->thread->wait.queue == baton.queue,
         "a thread in %s does not sleep in the object's `waiters`", baton.take_name);
    baton.give();
    dismiss(waiter);
}

void served_by_priority_and_arrival(void)
{
    struct waiter *line[5];
    line[3] = start_waiter("fourth", 1, WAIT_FOREVER);
    line[1] = start_waiter("second", 2, WAIT_FOREVER);
    line[4] = start_waiter("fifth", 1, WAIT_FOREVER);
    line[2] = start_waiter("third", 2, WAIT_FOREVER);
    line[0] = start_waiter("first", 1, WAIT_FOREVER);
    thread_set_priority(line[0]->thread, 3);
    baton.give();
    for (int turn = 0; turn < 5; turn++) {
        for (int later = turn + 1; later < 5; later++)
            expect_waiting(line[later]);
        dismiss(line[turn]);
    }
    take_back();
}

void newcomer_cannot_overtake(void)
{
    struct waiter *waiter = start_waiter("waiter", 1, WAIT_FOREVER);
    baton.give();
    RULE(baton.take(NO_WAIT) == WAIT_TIMED_OUT,
         "straight after %s, a try took what was meant for the waiter", baton.give_name);
    struct waiter *newcomer = start_waiter("newcomer", 2, WAIT_FOREVER);
    expect_waiting(newcomer);
    dismiss(waiter);
    dismiss(newcomer);
    take_back();
}

void try_never_sleeps(void)
{
    struct waiter *patient = start_waiter("patient", 1, WAIT_FOREVER);
    struct waiter *trier = start_waiter("trier", 2, NO_WAIT);
    expect_result(trier, WAIT_TIMED_OUT);
    RULE(trier->sleeps == 0, "%s slept, though its limit was NO_WAIT", baton.take_name);
    expect_result(start_waiter("too late", 2, WAIT_UNTIL(clock_now() - 1)), WAIT_TIMED_OUT);
    baton.give();
    dismiss(patient);
    if (baton.is_kept)
        dismiss(start_waiter("late but lucky", 1, WAIT_UNTIL(clock_now() - 1)));
    take_back();
}

void waiter_times_out(void)
{
    struct waiter *impatient = start_waiter("impatient", 2, FROM_NOW(SOON));
    struct waiter *patient = start_waiter("patient", 1, WAIT_FOREVER);
    thread_sleep(WAIT_UNTIL(impatient->limit.deadline + MILLISECOND));
    expect_result(impatient, WAIT_TIMED_OUT);
    RULE(impatient->returned_at >= impatient->limit.deadline, "%s gave up before its deadline",
         baton.take_name);
    expect_waiting(patient);
    baton.give();
    dismiss(patient);
    take_back();
}

void waiters_are_killed(void)
{
    struct wait_limit unless_cancelled = {DEADLINE_NEVER, WAIT_CANCELLABLE};
    struct waiter *killed = start_waiter("killed", 2, WAIT_UNLESS_KILLED);
    struct waiter *cancelled = start_waiter("cancelled", 2, unless_cancelled);
    struct waiter *immune = start_waiter("not killable", 1, WAIT_FOREVER);
    thread_stop(immune->thread, WAIT_KILLABLE);
    thread_stop(cancelled->thread, WAIT_CANCELLABLE);
    thread_stop(killed->thread, WAIT_KILLABLE);
    expect_result(killed, WAIT_KILLED);
    expect_result(cancelled, WAIT_CANCELLED);
    expect_waiting(immune);
    baton.give();
    dismiss(immune);
    take_back();
}

/* The waiter's wait has ended, but it has not run since. */
static void give_behind_the_back_of(const struct waiter *waiter, enum wait_result result)
{
    baton.give();
    RULE(!baton.is_kept || baton.take(NO_WAIT) == WAIT_OK,
         "a try failed after %s, though the only waiter had given up", baton.give_name);
    expect_result(waiter, result);
    baton.give();
    take_back();
}

void given_just_after_a_kill(void)
{
    struct waiter *alone = start_waiter("killed", 1, WAIT_UNLESS_KILLED);
    thread_stop(alone->thread, WAIT_KILLABLE);
    give_behind_the_back_of(alone, WAIT_KILLED);

    struct waiter *first = start_waiter("killed in front", 2, WAIT_UNLESS_KILLED);
    struct waiter *second = start_waiter("behind", 1, WAIT_FOREVER);
    thread_stop(first->thread, WAIT_KILLABLE);
    baton.give();
    expect_result(first, WAIT_KILLED);
    dismiss(second);
    take_back();
}

void given_just_after_a_deadline(void)
{
    struct waiter *waiter = start_waiter("impatient", 1, FROM_NOW(SOON));
    SPIN_UNTIL(!is_blocked(waiter->thread));
    give_behind_the_back_of(waiter, WAIT_TIMED_OUT);
}

/* The first was chosen, and had a reason to give up before it ran. It may keep the baton or pass
 * it on. */
static void expect_one_winner(struct waiter *first, struct waiter *second, enum wait_result loss)
{
    settle();
    if (first->result == WAIT_OK) {
        expect_waiting(second);
        dismiss(first);
    } else {
        expect_result(first, loss);
        RULE(second->returned, "%s chose a waiter that then returned %s, and the next got nothing",
             baton.give_name, result_name(loss));
    }
    dismiss(second);
    take_back();
}

void given_just_before_a_kill(void)
{
    struct waiter *first = start_waiter("killed too late", 2, WAIT_UNLESS_KILLED);
    struct waiter *second = start_waiter("behind", 1, WAIT_FOREVER);
    baton.give();
    thread_stop(first->thread, WAIT_KILLABLE);
    expect_one_winner(first, second, WAIT_KILLED);
}

void given_just_before_a_deadline(void)
{
    struct waiter *second = start_waiter("behind", 1, WAIT_FOREVER);
    struct waiter *first = start_waiter("just in time", 2, FROM_NOW(SOON));
    baton.give();
    SPIN_UNTIL(clock_now() > first->limit.deadline);
    expect_one_winner(first, second, WAIT_TIMED_OUT);
}
