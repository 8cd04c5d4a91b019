/* Wrong on purpose: each looks at the other's flag, and then raises its own. Both can look before
 * either flag is up, and then both enter. */
#include "contest.h"

static _Atomic bool *flag;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        while (flag[j])
            try_again();
        hesitate();
        flag[i] = true;
        critical_section();
        flag[i] = false;
    }
}

void test_then_flag(void)
{
    flag = new_shared(2 * sizeof *flag);
    run_contest(process);
}
