/* Wrong on purpose: the two enter by strict turns. They are never inside together, but one cannot
 * enter twice in a row, even when the other has no wish to enter. */
#include "contest.h"

static _Atomic int *turn;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        while (*turn != i)
            try_again();
        critical_section();
        *turn = j;
    }
}

void alternation(void)
{
    turn = new_shared(sizeof *turn);
    run_contest(process);
}
