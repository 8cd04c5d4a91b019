/* Peterson's algorithm, with release stores and acquire loads: plain `mov`s on x86. */
#pragma once

#include "../threads.h"

static atomic_int flag[2], turn, next_id;
static int count;

static void raise_flag(int i)
{
    atomic_store_explicit(&flag[i], 1, memory_order_release);
    atomic_store_explicit(&turn, 1 - i, memory_order_release);
}

static bool must_wait(int i)
{
    return atomic_load_explicit(&flag[1 - i], memory_order_acquire) &&
           atomic_load_explicit(&turn, memory_order_acquire) != i;
}

static void contend(void)
{
    int i = next_id++;
    for (int round = 0; round < 2; round++) {
        raise_flag(i);
        FENCE;
        while (must_wait(i))
            continue;
        count++;
        atomic_store_explicit(&flag[i], 0, memory_order_release);
    }
}

int main(void)
{
    start(2, contend);
    join_all();
    assert(count == 4);
}
