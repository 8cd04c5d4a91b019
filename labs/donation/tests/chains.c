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
    RUN_ONE_OF(CASE(long_chain), CASE(built_from_the_top), CASE(waiter_rises_above_another));
}
