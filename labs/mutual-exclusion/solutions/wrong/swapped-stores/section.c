/* Wrong: Peterson's algorithm, but the turn is given away before the flag is up. */
#include "section.h"

static atomic_bool flag[2];
static atomic_int turn;

void entry_section(int me)
{
    int other = 1 - me;
    turn = other;
    flag[me] = true;
    while (flag[other] && turn == other)
        continue;
}

void exit_section(int me)
{
    flag[me] = false;
}
