// verdict: pass
// options: --schedules 200
// Locks that plain C tests and releases, a loop inside the assembly, and an addition.
#include "instructions.h"

static int exchanged, swapped, bit, next_ticket, turn, counts[4];
static long sum;

static void work(void)
{
    while (exchanged || exchange(&exchanged, 1))
        continue;
    counts[0]++;
    assert(exchanged);
    exchanged = 0;

    while (!compare_and_swap(&swapped, 0, 1))
        continue;
    counts[1]++;
    __asm__ volatile("mfence\n lock addl $0, (%%rsp)" : : : "memory");
    swapped = 0;

    __asm__ volatile("1: lock btsl $0, %0 # the carry has the old bit; xchg\n jc 1b"
                     : "+m"(bit)
                     :
                     : "memory");
    counts[2]++;
    __asm__ volatile("movl $0, %0" : "=m"(bit) : : "memory");

    int ticket = fetch_and_add(&next_ticket, 1);
    while (turn != ticket)
        continue;
    counts[3]++;
    turn++;

    __asm__ volatile("lock addq $1, %0" : "+m"(sum));
}

int main(void)
{
    start(3, work);
    join_all();
    assert(counts[0] + counts[1] + counts[2] + counts[3] == 12 && sum == 3);
}