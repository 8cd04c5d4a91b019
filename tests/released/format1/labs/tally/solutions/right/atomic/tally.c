/* Right: the addition is one step. */
#include "tally.h"

int tally;

void tally_add(int amount)
{
    __atomic_fetch_add(&tally, amount, __ATOMIC_SEQ_CST);
}
