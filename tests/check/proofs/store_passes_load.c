// verdict: assertion
// options: --prove --memory-model tso
// report: into its buffer[\s\S]*Found in a search
// Peterson's algorithm with no fence: each load can pass the stores before it.
#include "../threads.h"

static atomic_int wants[2], turn, inside;

static void contend(int me)
{
    for (;;) {
        atomic_store_explicit(&wants[me], 1, memory_order_release);
        atomic_store_explicit(&turn, 1 - me, memory_order_release);
#ifdef RIGHT
        atomic_thread_fence(memory_order_seq_cst);
#endif
        while (wants[1 - me] && turn != me)
            continue;
        assert(++inside == 1);
        inside--;
        atomic_store_explicit(&wants[me], 0, memory_order_release);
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
