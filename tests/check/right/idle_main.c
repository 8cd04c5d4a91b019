// verdict: pass
// options: --schedules 3
// report: cut at the step budget
// A loop that touches no memory does not hang the checker.
#include "../threads.h"

static void worker(void)
{
    puts("done");
}

int main(void)
{
    start(1, worker);
    for (;;)
        ;
}
