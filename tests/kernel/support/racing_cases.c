/* Cases in which threads on two CPUs go for the baton, and the checker decides who runs when. */
#include "waiters.h"

/* Long enough for a thread on another CPU to fall asleep. */
#define MOMENT (5 * MICROSECOND)

static struct wait_limit racers_limit;

static void doze(void)
{
    thread_sleep(FROM_NOW(MOMENT));
}

static void visit(struct wait_limit limit, action *linger)
{
    enum wait_result result = baton.take(limit);
    RULE(result == WAIT_OK || (result == WAIT_KILLED && limit.flags != 0) ||
             (result == WAIT_TIMED_OUT && limit.deadline <= clock_now()),
         "%s returned %s for no reason", baton.take_name, result_name(result));
    if (result == WAIT_OK) {
        occupy(1, linger);
        baton.give();
    }
}

static void expect_one_baton(void)
{
    take_charge();
    take_back();
}

static void meet_and_visit(void)
{
    meet();
    visit(WAIT_FOREVER, NULL);
}

void take_races_with_give(void)
{
    take_charge();
    for (int round = 0; round < 3; round++) {
        struct thread *taker = start_on(ONLY_CPU(1), "taker", meet_and_visit, 1);
        meet();
        baton.give();
        thread_join(taker);
        EXPECT_OK(baton.take(NO_WAIT));
    }
}

static void wait_and_try(void)
{
    visit(WAIT_FOREVER, NULL);
    visit(NO_WAIT, NULL);
    visit(WAIT_FOREVER, NULL);
}

void two_take_at_once(void)
{
    baton.give();
    run_pair(wait_and_try, wait_and_try);
    expect_one_baton();
}

static void visit_slowly(void)
{
    visit(WAIT_FOREVER, doze);
    visit(WAIT_FOREVER, NULL);
}

void crowd_takes_turns(void)
{
    baton.give();
    run_together(3, visit_slowly);
    expect_one_baton();
}

static void race(void)
{
    visit(racers_limit, NULL);
}

static struct thread *racer;

static void kill_and_visit(void)
{
    meet();
    thread_stop(racer, WAIT_KILLABLE);
    visit(WAIT_FOREVER, NULL);
}

static void give_while(action *rival_function)
{
    take_charge();
    racer = start("racer", race, 2);
    settle();
    struct thread *rival = start_on(ONLY_CPU(1), "rival", rival_function, 1);
    meet();
    baton.give();
    visit(NO_WAIT, NULL);
    JOIN(rival, racer);
    expect_one_baton();
}

void kill_races_with_give(void)
{
    racers_limit = WAIT_UNLESS_KILLED;
    give_while(kill_and_visit);
}

static void meet_and_hurry(void)
{
    meet();
    visit(FROM_NOW(MICROSECOND), NULL);
}

void deadline_races_with_give(void)
{
    racers_limit = FROM_NOW(MILLISECOND);
    give_while(meet_and_hurry);
}
