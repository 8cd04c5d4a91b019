// verdict: race
// report: race on sum
// Only one of the two threads adds atomically.
#include "instructions.h"

static int sum;

static void add(void)
{
    fetch_and_add(&sum, 1);
}

int main(void)
{
    start(1, add);
    sum++;
    join_all();
}