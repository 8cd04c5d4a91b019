/* Wrong: both can give way to each other for ever. */
#include "section.h"

static atomic_bool flag[2];

void entry_section(int me)
{
    flag[me] = true;
    while (flag[1 - me]) {
        flag[me] = false;
        flag[me] = true;
    }
}

void exit_section(int me)
{
    flag[me] = false;
}
