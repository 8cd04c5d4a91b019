// cpus: 1 4
// The atomic instructions return what they found, and lose no update.
#include "../../posix/expect.h"

#include <baton/atomic.h>

enum { THREADS = 4, ROUNDS = 5000 };

static int added;
static long swapped, guarded;
static bool locked;

static void *count(void *unused)
{
    for (int i = 0; i < ROUNDS; i++) {
        baton_fetch_and_add(&added, 1);

        long seen;
        do
            seen = baton_load(&swapped);
        while (baton_compare_and_swap(&swapped, seen, seen + 1) != seen);

        while (baton_test_and_set(&locked))
            baton_pause();
        guarded++;
        baton_store(&locked, false);
    }
    return unused;
}

int main(void)
{
    int word = 0;
    EXPECT(baton_test_and_set(&word) == 0 && baton_test_and_set(&word) == 1);
    EXPECT(baton_exchange(&word, 5) == 1 && baton_fetch_and_add(&word, -2) == 5);
    EXPECT(baton_compare_and_swap(&word, 4, 9) == 3 && word == 3);
    EXPECT(baton_compare_and_swap(&word, 3, 9) == 3 && word == 9);

    in_threads(THREADS, count);
    EXPECT(added == THREADS * ROUNDS && swapped == added && guarded == added);
}
