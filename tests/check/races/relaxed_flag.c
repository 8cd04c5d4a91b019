// verdict: race
// report: ^Data race on message
// An acquire orders nothing if the store that it sees was relaxed.
#include "../threads.h"

static int message;
static atomic_int sent;

static void sender(void)
{
    message = 1;
    atomic_store_explicit(&sent, 1, memory_order_relaxed);
}

int main(void)
{
    start(1, sender);
    while (!atomic_load_explicit(&sent, memory_order_acquire))
        ;
    assert(message == 1);
}
