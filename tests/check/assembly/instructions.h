/* The atomic instructions, each in another of the ways that lectures write them. */
#pragma once

#include "../threads.h"

static inline int exchange(volatile int *word, int value)
{
    __asm__ volatile("lock; xchgl %0, %1" : "+m"(*word), "+r"(value) : : "cc");
    return value;
}

static inline bool compare_and_swap(int *word, int old, int value)
{
    unsigned char is_equal;
    __asm__ volatile("lock\n cmpxchg %3, (%2)\n sete %0"
                     : "=q"(is_equal), "+a"(old)
                     : "r"(word), "r"(value)
                     : "memory");
    return is_equal;
}

static inline int fetch_and_add(int *word, int amount)
{
    __asm__ volatile("lock xadd %0, %1" : "=r"(amount), "=m"(*word) : "0"(amount) : "memory");
    return amount;
}
