/* Test-and-set with bounded waiting. Whoever leaves looks round the circle for the next waiter, and
 * lets it in without freeing the lock. So a waiter's turn comes within one lap. */
#include "contest.h"

#include <baton/atomic.h>

static int *lock;
static _Atomic bool *waiting;

static void hand_over(int i)
{
    int j = (i + 1) % processes;
    while (j != i && !waiting[j])
        j = (j + 1) % processes;
    if (j == i)
        baton_store(lock, false);
    else
        waiting[j] = false;
}

static void process(void)
{
    int i = me;

    while (wants_to_enter()) {
        waiting[i] = true;
        while (waiting[i] && baton_test_and_set(lock))
            try_again();
        waiting[i] = false;
        critical_section();
        hand_over(i);
    }
}

/* Wrong on purpose: one that got in by test-and-set still seems to be waiting. The lock is later
 * handed to it when it is not there to take it, and is never free again. */
static void forgetful_process(void)
{
    int i = me;

    while (wants_to_enter()) {
        if (i > 0)
            hesitate();
        waiting[i] = true;
        while (waiting[i] && baton_test_and_set(lock))
            try_again();
        critical_section();
        hand_over(i);
    }
}

static void run(void (*body)(void))
{
    lock = new_shared(sizeof *lock);
    waiting = new_shared(processes * sizeof *waiting);
    require_bounded_waiting();
    run_contest(body);
}

void bounded_test_and_set(void)
{
    run(process);
}

void still_waiting(void)
{
    run(forgetful_process);
}
