// verdict: race
// report: race on sum
// One instruction is not one step, unless it has the prefix.
#include "instructions.h"

static long sum;

static void add(void)
{
    __asm__ volatile("addq $1, %0" : "+m"(sum));
}

int main(void)
{
    start(2, add);
    join_all();
}