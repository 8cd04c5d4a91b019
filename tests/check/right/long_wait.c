// verdict: pass
// options: --schedules 6
// report: yet fail\.$(?![\s\S]*cut)
// One spins while the other makes the same read for a long time; its hidden count is progress.
#include "../threads.h"

static int rounds = 20000;
static atomic_int done;

static void worker(void)
{
    for (int i = 0; i < rounds; i++)
        ;
    done = 1;
}

int main(void)
{
    start(1, worker);
    while (!done)
        ;
    join_all();
}
