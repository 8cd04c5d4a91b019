/* Wrong: the tickets are served in order, but a thread can fail for ever to draw one. */
#include "section.h"

#include <sched.h>

enum { TICKETS = 2 };

static atomic_int next, serving;

void entry_section(int me)
{
    (void)me;
    int mine = next;
    while (!atomic_compare_exchange_weak(&next, &mine, (mine + 1) % TICKETS))
        continue;
    while (serving != mine)
        sched_yield();
}

void exit_section(int me)
{
    (void)me;
    serving = (serving + 1) % TICKETS;
}
