/* Wrong: thread 0 always has the right of way, while thread 1 keeps busy. */
#include "section.h"

static atomic_bool flag[2], blinker;
static bool has_given_way;

void entry_section(int me)
{
    flag[me] = true;
    while (flag[1 - me]) {
        if (me == 1) {
            has_given_way = true;
            flag[me] = false;
            while (flag[0]) {
                has_given_way = true;
                blinker = !blinker;
            }
            flag[me] = true;
        }
    }
}

void exit_section(int me)
{
    flag[me] = false;
}
