// verdict: assertion
// options: --schedules 1
// report: the worker ran
// A loop that touches no memory does not keep the others from running.
#include "../threads.h"

static void worker(void)
{
    assert(!"the worker ran");
}

int main(void)
{
    start(1, worker);
    for (;;)
        ;
}
