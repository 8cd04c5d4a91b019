/* Two processes raise a flag each, and then look at the other's. */
#pragma once

#include "../processes.h"

static int *shared;

static void try_to_enter(int i)
{
    int is_up;
    __asm__ volatile("movl $1, %0\n\t" FENCE "\n\tmovl %2, %1"
                     : "=m"(shared[i]), "=r"(is_up)
                     : "m"(shared[1 - i]));
    shared[2 + i] = !is_up;
}

static void child(void)
{
    try_to_enter(1);
}

int main(void)
{
    shared = shared_ints();
    in_child(child);
    try_to_enter(0);
    reap_all();
    assert(!shared[2] || !shared[3]);
}
