/* Wrong: one cannot enter twice in a row, even if the other has stopped coming. */
#include "section.h"

static atomic_int turn;

void entry_section(int me)
{
    while (turn != me)
        continue;
}

void exit_section(int me)
{
    turn = 1 - me;
}
