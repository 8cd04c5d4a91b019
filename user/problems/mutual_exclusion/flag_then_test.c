/* Wrong on purpose: each raises its flag, and then looks at the other's. Both flags can be up
 * before either looks, and then both wait for ever. */
#include "contest.h"

static _Atomic bool *flag;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        flag[i] = true;
        hesitate();
        while (flag[j])
            try_again();
        critical_section();
        flag[i] = false;
    }
}

void flag_then_test(void)
{
    flag = new_shared(2 * sizeof *flag);
    run_contest(process);
}
