/* Wrong: nothing keeps two additions apart. */
#include "tally.h"

int tally;

void tally_add(int amount)
{
    tally += amount;
}
