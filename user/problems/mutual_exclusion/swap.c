/* A lock from an atomic swap. There is one `false` among the lock and all the keys, and the
 * process that has it may enter. */
#include "contest.h"

#include <baton/atomic.h>

static int *lock;

static void process(void)
{
    while (wants_to_enter()) {
        int key = true;
        while ((key = baton_exchange(lock, key)))
            try_again();
        critical_section();
        baton_store(lock, false);
    }
}

void swap(void)
{
    lock = new_shared(sizeof *lock);
    run_contest(process);
}
