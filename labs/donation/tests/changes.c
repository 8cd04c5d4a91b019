/* Priorities are changed while they are lent or borrowed. */
#include "stage.h"

static void owner_changes_itself(void)
{
    int owner = enter(10);
    acquire(owner, 0);
    acquire(enter(20), 0);
    set_own_priority(owner, 5);
    set_own_priority(owner, 30);
    set_own_priority(owner, 15);
    release(owner, 0);
}

static void owner_drops_below_its_waiter(void)
{
    int owner = enter(30);
    acquire(owner, 0);
    acquire(enter(20), 0);
    set_own_priority(owner, 1);
    release(owner, 0);
}

static void donors_change(void)
{
    int owner = enter(5), one = enter(10), other = enter(20);
    acquire(owner, 0);
    acquire(one, 0);
    acquire(other, 0);
    set_priority(one, 30);
    set_priority(one, 15);
    set_priority(other, 1);
    set_priority(one, 2);
}

static void heir_has_the_other_donors(void)
{
    int owner = enter(1), heir = enter(30), last = enter(20);
    acquire(owner, 0);
    acquire(heir, 0);
    acquire(last, 0);
    release(owner, 0);
    set_own_priority(heir, 2);
    set_priority(last, 40);
    release(heir, 0);
}

void test_main(void)
{
    open_stage();
    RUN_ONE_OF(CASE(owner_changes_itself), CASE(owner_drops_below_its_waiter), CASE(donors_change),
               CASE(heir_has_the_other_donors));
}
