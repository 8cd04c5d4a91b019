/* Test-and-set, where whoever leaves hands the lock to a waiter. */
#include "section.h"

static int lock;
static atomic_bool waiting[2];

void entry_section(int me)
{
    waiting[me] = true;
    while (waiting[me] && baton_test_and_set(&lock))
        baton_pause();
    waiting[me] = false;
}

void exit_section(int me)
{
    if (waiting[1 - me])
        waiting[1 - me] = false;
    else
        baton_store(&lock, 0);
}
