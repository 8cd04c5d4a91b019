// verdict: pass
// options: --schedules 150
// Fences around relaxed atomics, a release sequence, and a count of references.
#include "../threads.h"

static int fenced, sequenced, *block;
static atomic_int flag, stage, references = 2;

static void drop_reference(void)
{
    assert(*block == 1);
    if (atomic_fetch_sub_explicit(&references, 1, memory_order_release) == 1) {
        atomic_thread_fence(memory_order_acquire);
        free(block);
    }
}

static void publish(void)
{
    fenced = 1;
    atomic_thread_fence(memory_order_release);
    atomic_store_explicit(&flag, 1, memory_order_relaxed);
    sequenced = 1;
    atomic_store_explicit(&stage, 1, memory_order_release);
}

static void relay(void)
{
    for (int one = 1; !atomic_compare_exchange_weak_explicit(&stage, &one, 2, memory_order_relaxed,
                                                             memory_order_relaxed);)
        one = 1;
}

int main(void)
{
    block = malloc(sizeof *block);
    *block = 1;
    start(2, drop_reference);
    start(1, publish);
    start(1, relay);
    while (!atomic_load_explicit(&flag, memory_order_relaxed))
        ;
    atomic_thread_fence(memory_order_acquire);
    assert(fenced == 1);
    while (atomic_load_explicit(&stage, memory_order_relaxed) != 2)
        ;
    assert(atomic_load_explicit(&stage, memory_order_acquire) == 2 && sequenced == 1);
    join_all();
}
