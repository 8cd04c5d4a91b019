// verdict: livelock
// options: --memory-model tso
// report: \A(?![\s\S]*buffer)
/* A bug that needs no buffer is shown without one. */
#include "../threads.h"

static atomic_int flag[2], next_id;

static void contend(void)
{
    int i = next_id++;
    atomic_store_explicit(&flag[i], 1, memory_order_release);
    while (flag[1 - i])
        continue;
    atomic_store_explicit(&flag[i], 0, memory_order_release);
}

int main(void)
{
    start(2, contend);
    join_all();
}
