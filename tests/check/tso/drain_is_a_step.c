// verdict: assertion
// options: --memory-model tso
/* A fence just after the load comes too late: the other thread can run between the two. */
#include "../threads.h"

static atomic_int flag[2], next_id, inside;

static void try_to_enter(void)
{
    int i = next_id++;
    atomic_store_explicit(&flag[i], 1, memory_order_release);
    int is_up = atomic_load_explicit(&flag[1 - i], memory_order_acquire);
    atomic_thread_fence(memory_order_seq_cst);
    if (!is_up)
        assert(inside++ == 0);
}

int main(void)
{
    start(2, try_to_enter);
    join_all();
}
