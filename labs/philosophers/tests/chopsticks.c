/* The chopsticks: ordinary memory, which the checker watches for races. */
#include "dinner.h"
#include "table.h"

static volatile int chopsticks[TABLE_SEAT_LIMIT];

void use_chopstick(int number)
{
    chopsticks[number] = 1;
}
