// verdict: assertion
// options: --memory-model tso
/* A fence just after the load comes too late: the other thread can run between the two. */
#include "../threads.h"

static atomic_int flag[2], next_id, inside;

static void try_to_enter(void)
{
    int i = next_id++;
    __atomic_store_n(&flag[i], 1, __ATOMIC_RELEASE);
    int is_up = __atomic_load_n(&flag[1 - i], __ATOMIC_ACQUIRE);
    atomic_thread_fence(memory_order_seq_cst);
    if (!is_up)
        assert(inside++ == 0);
}

int main(void)
{
    start(2, try_to_enter);
    join_all();
}
