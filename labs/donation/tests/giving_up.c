/* A donor that times out or is killed takes its priority back. */
#include "stage.h"

static void donors_leave_in_turn(void)
{
    int owner = enter(1), low = enter(10), medium = enter(20), high = enter(30);
    acquire(owner, 0);
    acquire(low, 0);
    acquire_with_deadline(high, 0);
    acquire(medium, 0);
    pass_deadlines();
    kill_wait(low);
    kill_wait(medium);
    set_priority(medium, 40);
    acquire(low, 0);
    release(owner, 0);
}

static void chain_breaks(void)
{
    int low = enter(1), medium = enter(10), high = enter(30);
    acquire(low, 0);
    acquire(medium, 1);
    acquire(medium, 0);
    acquire_with_deadline(high, 1);
    pass_deadlines();
    acquire(high, 1);
    kill_wait(medium);
    set_priority(high, 40);
    release(medium, 1);
}

static void last_donor_leaves_before_the_release(void)
{
    int first = enter(1), second = enter(2), donor = enter(30);
    acquire(first, 0);
    acquire(donor, 0);
    kill_wait(donor);
    release(first, 0);
    acquire(second, 0);
    acquire(donor, 0);
    set_priority(first, 3);
    release(second, 0);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(donors_leave_in_turn), CASE(chain_breaks),
               CASE(last_donor_leaves_before_the_release));
}
