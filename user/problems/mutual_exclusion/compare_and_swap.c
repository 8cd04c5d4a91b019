/* A lock from compare-and-swap, which writes 1 only if it finds 0. */
#include "contest.h"

#include <baton/atomic.h>

static int *lock;

static void process(void)
{
    while (wants_to_enter()) {
        while (baton_compare_and_swap(lock, 0, 1) != 0)
            try_again();
        critical_section();
        baton_store(lock, 0);
    }
}

void compare_and_swap(void)
{
    lock = new_shared(sizeof *lock);
    run_contest(process);
}
