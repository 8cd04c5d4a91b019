/* Dekker's algorithm: the one whose turn it is not backs off. */
#include "section.h"

static atomic_bool flag[2];
static atomic_int turn;

void entry_section(int me)
{
    int other = 1 - me;
    flag[me] = true;
    while (flag[other]) {
        if (turn == other) {
            flag[me] = false;
            while (turn == other)
                continue;
            flag[me] = true;
        }
    }
}

void exit_section(int me)
{
    turn = 1 - me;
    flag[me] = false;
}
