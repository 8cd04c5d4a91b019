/* Peterson's algorithm with the ordinary loads and stores of x86. A store can wait in its CPU's
 * buffer while later loads go ahead, so a fence must come between the two.
 *
 * Without the fence it is wrong on purpose: each can read the other's flag as still down. */
#include "contest.h"

#include <stdatomic.h>

/* Each is one `mov`. These orders only keep the compiler from moving the critical section. */
#define STORE(place, value) atomic_store_explicit(place, value, memory_order_release)
#define LOAD(place) atomic_load_explicit(place, memory_order_acquire)

static _Atomic bool *flag;
static _Atomic int *turn;
static bool has_fence;

static void process(void)
{
    int i = me, j = 1 - me;

    while (wants_to_enter()) {
        STORE(&flag[i], true);
        STORE(turn, j);
        if (has_fence)
            atomic_thread_fence(memory_order_seq_cst);
        while (LOAD(&flag[j]) && LOAD(turn) == j)
            try_again();
        critical_section();
        STORE(&flag[i], false);
    }
}

void peterson_no_fence(void)
{
    flag = new_shared(2 * sizeof *flag);
    turn = new_shared(sizeof *turn);
    run_contest(process);
}

void peterson_fence(void)
{
    has_fence = true;
    peterson_no_fence();
}
