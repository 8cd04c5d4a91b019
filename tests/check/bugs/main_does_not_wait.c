// verdict: assertion
// The failing thread moves only if main is slow to exit.
#include "../threads.h"

static atomic_int phase;

static void late(void)
{
    assert(phase != 2);
}

int main(void)
{
    start(1, late);
    phase = 1;
    phase = 2;
}
