/* A lock from test-and-set. Whoever finds it free has taken it in the same step. Nothing says who
 * that will be, so waiting is not bounded. */
#include "contest.h"

#include <baton/atomic.h>

static int *lock;

static void process(void)
{
    while (wants_to_enter()) {
        while (baton_test_and_set(lock))
            try_again();
        critical_section();
        baton_store(lock, false);
    }
}

void test_and_set(void)
{
    lock = new_shared(sizeof *lock);
    run_contest(process);
}

/* Wrong on purpose: the same code, held to a rule that it cannot keep. */
void unbounded(void)
{
    require_bounded_waiting();
    test_and_set();
}
