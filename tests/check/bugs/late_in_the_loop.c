// verdict: assertion
// The window opens in only one of 60 rounds.
#include "../threads.h"

static atomic_int low, high;

static void writer(void)
{
    for (int round = 0; round < 60; round++) {
        low = round;
        high = round;
    }
}

static void reader(void)
{
    int seen_low = low, seen_high = high;
    assert(!(seen_low == 41 && seen_high == 40));
}

int main(void)
{
    start(1, writer);
    start(1, reader);
    join_all();
}
