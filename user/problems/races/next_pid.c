/* Wrong on purpose: two processes fork at once, and the kernel takes each child's pid from one
 * variable. Both can read it before either has moved it on. */
#include "race.h"

#include <baton/atomic.h>

enum { FIRST_PID = 2615 };

static int *next_pid;
static bool *in_use; /* only to notice the fault */

static void assign_pid(void)
{
    int pid = *next_pid;
    narrate("gives its child pid %d", pid);
    hesitate();
    *next_pid = pid + 1;
    draw(0, "%d", pid + 1);
    narrate("moves next_pid on");

    print_result("child %d", pid);
    observe_that(!baton_test_and_set(&in_use[pid - FIRST_PID]),
                 "pids are unique: two children have pid %d", pid);
}

void shared_next_pid(void)
{
    next_pid = new_shared(sizeof *next_pid);
    *next_pid = FIRST_PID;
    in_use = new_shared(sizeof *in_use * 2 * rounds);
    show_variables(1, "next_pid");
    draw(0, "%d", FIRST_PID);
    run_race(assign_pid, assign_pid);
}
