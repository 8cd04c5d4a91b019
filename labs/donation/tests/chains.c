/* A donation passes through an owner that waits for another mutex. */
#include "stage.h"

static void long_chain(void)
{
    enum { LENGTH = ACTOR_LIMIT - 1 };
    for (int link = 0; link < LENGTH; link++) {
        acquire(enter(link + 1), link);
        if (link > 0)
            acquire(link, link - 1);
    }
    acquire(enter(40), LENGTH - 1);
    release(0, 0);
    release(1, 0);
    release(1, 1);
}

enum { LINKS = 40, OWN = 1, LENT = 30 };

static struct mutex links[LINKS];
static struct thread *holders[LINKS];

/* Holder N waits for holder N + 1. They do so in turn, so each joins a chain at its far end. */
static void hold_a_link(void)
{
    static int count;
    int link = count++;
    holders[link] = thread_current();
    mutex_acquire(&links[link], WAIT_FOREVER);
    thread_sleep(WAIT_UNLESS_KILLED);
    if (link + 1 < LINKS)
        mutex_acquire(&links[link + 1], WAIT_FOREVER);
}

static void wait_for_the_first_link(void)
{
    mutex_acquire(&links[0], WAIT_UNLESS_KILLED);
}

static void expect_along_the_chain(int due)
{
    settle();
    for (int link = 0; link < LINKS; link++) {
        RULE(holders[link]->priority == due,
             "the owner %d links from a donor has priority %d, and is due %d", link + 1,
             holders[link]->priority, due);
    }
}

/* As long as the step limit allows, if a solution works out each priority from scratch. */
static void very_long_chain(void)
{
    for (int link = 0; link < LINKS; link++) {
        mutex_init(&links[link], "link");
        links[link].for_program = true;
        start("holder", hold_a_link, OWN);
        settle();
    }
    for (int link = 0; link + 1 < LINKS; link++) {
        thread_stop(holders[link], WAIT_KILLABLE);
        settle();
    }
    struct thread *donor = start("donor", wait_for_the_first_link, LENT);
    expect_along_the_chain(LENT);
    thread_stop(donor, WAIT_KILLABLE);
    expect_along_the_chain(OWN);
}

static void built_from_the_top(void)
{
    int low = enter(1), medium = enter(10), high = enter(30);
    acquire(low, 0);
    acquire(medium, 1);
    acquire(high, 1);
    acquire(medium, 0);
    release(low, 0);
    release(medium, 1);
    release(medium, 0);
}

static void waiter_rises_above_another(void)
{
    int owner = enter(1), riser = enter(10), other = enter(20);
    acquire(owner, 0);
    acquire(riser, 1);
    acquire(riser, 0);
    acquire(other, 0);
    acquire(enter(30), 1);
    release(owner, 0);
    release(riser, 1);
    release(riser, 0);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(long_chain), CASE(built_from_the_top), CASE(waiter_rises_above_another),
               CASE(very_long_chain));
}
