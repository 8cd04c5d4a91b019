// verdict: pass
// options: --schedules 1
// report: yet fail\.$(?![\s\S]*cut)
// Its one schedule is followed to the end.
#include "../threads.h"

static atomic_int total;

static void worker(void)
{
    for (int i = 0; i < 600000; i++)
        total++;
}

int main(void)
{
    start(2, worker);
    join_all();
    assert(total == 1200000);
}
