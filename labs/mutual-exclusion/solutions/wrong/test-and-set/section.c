/* Wrong: the same thread can win the lock every time. */
#include "section.h"

static int lock;

void entry_section(int me)
{
    (void)me;
    while (baton_test_and_set(&lock))
        continue;
}

void exit_section(int me)
{
    (void)me;
    baton_store(&lock, 0);
}
