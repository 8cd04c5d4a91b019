/* Dekker's algorithm, the first right one for two processes. Each raises its flag and looks at the
 * other's. If both are up, the one whose turn it is insists, and the other backs off until then.
 * Nobody starves, but one that is slow to raise its flag again can be overtaken many times. */
#include "contest.h"

static _Atomic bool *flag;
static _Atomic int *turn;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        flag[i] = true;
        while (flag[j]) {
            if (*turn == j) {
                flag[i] = false;
                while (*turn == j)
                    try_again();
                flag[i] = true;
            } else {
                try_again();
            }
        }
        critical_section();
        *turn = j;
        flag[i] = false;
    }
}

void dekker(void)
{
    flag = new_shared(2 * sizeof *flag);
    turn = new_shared(sizeof *turn);
    run_contest(process);
}
