/* Wrong: both flags can be up before either thread looks. */
#include "section.h"

static atomic_bool flag[2];

void entry_section(int me)
{
    flag[me] = true;
    while (flag[1 - me])
        continue;
}

void exit_section(int me)
{
    flag[me] = false;
}
