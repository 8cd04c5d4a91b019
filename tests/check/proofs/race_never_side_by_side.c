// verdict: race
// options: --prove
// report: Found in a search
// The read always comes after the write, but a relaxed flag does not order them.
#include "../threads.h"

#ifdef RIGHT
#define SENDS memory_order_release
#else
#define SENDS memory_order_relaxed
#endif

static atomic_int is_full;
static int letter;

static void receiver(void)
{
    for (;;) {
        while (!is_full)
            continue;
        assert(letter == 1);
        is_full = 0;
    }
}

int main(void)
{
    start(1, receiver);
    for (;;) {
        letter = 1;
        atomic_store_explicit(&is_full, 1, SENDS);
        while (is_full)
            continue;
    }
}
