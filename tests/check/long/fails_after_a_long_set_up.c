// verdict: assertion
// The first order to get past the set-up is a good one.
#include "../threads.h"

enum { CELLS = 1050000 };

static char table[CELLS];
static atomic_int total;

static void adder(void)
{
    total = total + table[1];
}

int main(void)
{
    for (int i = 0; i < CELLS; i++)
        table[i] = 1;
    start(2, adder);
    join_all();
    assert(total == 2);
}
