/* Wrong on x86: Peterson's algorithm, whose loads can pass its stores. */
#include "section.h"

static atomic_bool flag[2];
static atomic_int turn;

void entry_section(int me)
{
    int other = 1 - me;
    atomic_store_explicit(&flag[me], true, memory_order_release);
    atomic_store_explicit(&turn, other, memory_order_release);
    while (flag[other] && turn == other)
        continue;
}

void exit_section(int me)
{
    atomic_store_explicit(&flag[me], false, memory_order_release);
}
