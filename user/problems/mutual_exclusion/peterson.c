/* Peterson's algorithm for two processes. Each raises its flag and gives the turn away. If both
 * want to enter, the one that gave it away last waits. */
#include "contest.h"

static _Atomic bool *flag;
static _Atomic int *turn;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        flag[i] = true;
        *turn = j;
        while (flag[j] && *turn == j)
            try_again();
        critical_section();
        flag[i] = false;
    }
}

void peterson(void)
{
    flag = new_shared(2 * sizeof *flag);
    turn = new_shared(sizeof *turn);
    require_bounded_waiting();
    run_contest(process);
}
