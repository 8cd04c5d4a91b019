// verdict: livelock
// options: --prove
// report: No schedule leads out[\s\S]*Found in a search
// Each raises its flag, and then waits for the other's to go down.
#include "../threads.h"

static atomic_int wants[2];

static void contend(int me)
{
    for (;;) {
        wants[me] = 1;
        while (wants[!me])
            continue;
        wants[me] = 0;
    }
}

static void other(void)
{
    contend(1);
}

int main(void)
{
    start(1, other);
    contend(0);
}
