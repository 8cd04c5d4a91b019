// verdict: pass
// options: --schedules 10
// report: yet fail\.$(?![\s\S]*cut)
// A ticket lock with a long line of spinners is neither a livelock nor cut short.
#include "../threads.h"

static atomic_int next_ticket, now_serving;
static int count;

static void worker(void)
{
    int ticket = next_ticket++;
    while (now_serving != ticket)
        ;
    count++;
    now_serving = ticket + 1;
}

int main(void)
{
    start(100, worker);
    join_all();
    assert(count == 100);
}
