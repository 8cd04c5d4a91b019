/* Peterson's algorithm. */
#include "section.h"

static atomic_bool flag[2];
static atomic_int turn;

void entry_section(int me)
{
    int other = 1 - me;
    flag[me] = true;
    turn = other;
    while (flag[other] && turn == other)
        continue;
}

void exit_section(int me)
{
    flag[me] = false;
}
