/* Wrong: both can look before either flag is up. */
#include "section.h"

static atomic_bool flag[2];

void entry_section(int me)
{
    while (flag[1 - me])
        continue;
    flag[me] = true;
}

void exit_section(int me)
{
    flag[me] = false;
}
