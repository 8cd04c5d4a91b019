/* Your entry and exit sections: see the lab's README.md. */
#include "section.h"

#include <baton/lab.h>

/* The shared variables go here. */

void entry_section(int me)
{
    (void)me;
    lab_unfinished();
}

void exit_section(int me)
{
    (void)me;
    lab_unfinished();
}
