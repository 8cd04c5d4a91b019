/* A ticket lock. Its numbers wrap after four tickets, so its states repeat. */
#include "section.h"

#include <sched.h>

enum { STEP = 64 };

static atomic_uchar next, serving;

void entry_section(int me)
{
    (void)me;
    unsigned char mine = atomic_fetch_add(&next, STEP);
    while (serving != mine)
        sched_yield();
}

void exit_section(int me)
{
    (void)me;
    serving += STEP;
}
