/* Wrong on purpose: Peterson's algorithm, but each takes the turn for itself. One that comes
 * second then has no reason to wait, even if the first is inside. */
#include "contest.h"

static _Atomic bool *flag;
static _Atomic int *turn;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        flag[i] = true;
        *turn = i; /* the fault: this must be j */
        while (flag[j] && *turn == j)
            try_again();
        critical_section();
        flag[i] = false;
    }
}

void peterson_own_turn(void)
{
    flag = new_shared(2 * sizeof *flag);
    turn = new_shared(sizeof *turn);
    run_contest(process);
}
