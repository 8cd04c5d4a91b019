/* The three requirements of the critical-section problem, and the processes that contend. */
#include "contest.h"

static void (*algorithm)(void);

/* A solution may not count on the others to keep coming, so one process outlasts them. */
static void contend(void)
{
    if (me == processes - 1)
        set_my_turns(rounds + 1);
    algorithm();
}

void run_contest(void (*process)(void))
{
    algorithm = process;
    observer_require_at_most(observer, 1);
    observer_require_progress(observer);
    open_section(rounds);
    start_processes(processes, "process", contend);
    wait_for_processes();
}

void require_bounded_waiting(void)
{
    observer_require_bounded_waiting(observer, processes - 1);
}

void hesitate(void)
{
    pass_time(3);
}
