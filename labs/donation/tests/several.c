/* An owner has the best of all that is lent to it, through any of its mutexes. */
#include "stage.h"

static void several_mutexes(void)
{
    int owner = enter(1);
    for (int mutex = 0; mutex < 4; mutex++)
        acquire(owner, mutex);
    acquire(enter(10), 0);
    acquire(enter(30), 1);
    acquire(enter(20), 2);
    release(owner, 3);
    release(owner, 0);
    release(owner, 1);
    release(owner, 2);
}

static void equal_donations(void)
{
    int owner = enter(1);
    acquire(owner, 0);
    acquire(owner, 1);
    acquire(enter(20), 0);
    acquire(enter(20), 1);
    release(owner, 0);
    release(owner, 1);
}

static void several_waiters(void)
{
    int owner = enter(1), low = enter(10), high = enter(30), medium = enter(20);
    acquire(owner, 0);
    acquire(low, 0);
    acquire(high, 0);
    acquire(medium, 0);
    release(owner, 0);
    release(high, 0);
    release(medium, 0);
    release(low, 0);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(several_mutexes), CASE(equal_donations), CASE(several_waiters));
}
