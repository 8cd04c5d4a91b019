/* A sound lock, but it cannot be proved: its numbers only go up. */
#include "section.h"

static atomic_uint next, serving;

void entry_section(int me)
{
    (void)me;
    unsigned mine = next++;
    while (serving != mine)
        continue;
}

void exit_section(int me)
{
    (void)me;
    serving++;
}
