/* Producers pass items to consumers through a buffer with a few slots. */
#include "buffer.h"

#include <stdio.h>

static const struct variant variants[] = {
    {"semaphores", RIGHT, "semaphores count the empty and the full slots", with_semaphores},
    {"condvar", RIGHT, "a mutex, and a condition variable for each side", with_condvar},
    {0},
};

int producers = 2, consumers = 2, items = 4, slots = 3;

static const struct count counts[] = {
    {"producers", &producers, 1, 64, "processes that put"},
    {"consumers", &consumers, 1, 64, "processes that take"},
    {"items", &items, 1, 99999, "items from each producer"},
    {"slots", &slots, 1, 100, "items that the buffer holds"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments(argv, variants, counts);
    expect_participants(producers + consumers, "the buffer");
    variant->run();

    print_figures("items", false);
    observer_destroy(observer);
    printf("Every item arrived once and in order, %d in all. One process at a time used the "
           "buffer.\n",
           producers * items);
    return 0;
}
