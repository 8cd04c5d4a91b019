/* Producers pass items to consumers through a buffer with a few slots. */
#include "buffer.h"

static const struct variant variants[] = {
    {"semaphores", RIGHT, "semaphores count the empty and the full slots", with_semaphores},
    {"condvar", RIGHT, "a mutex, and a condition variable for each side", with_condvar},
    {"monitor", RIGHT, "a signal-and-wait monitor, where `if` is enough", with_monitor},
    {"mailbox", RIGHT, "messages carry the items, and the empty slots back", with_mailboxes},
    {"yield", RIGHT, "a mutex alone: unlock, yield and look again", with_yield},
    {"ring", RIGHT, "no lock, for one on each side; one slot stays empty", with_ring},
    {"counter", WRONG, "both sides change a count that nothing protects", with_counter},
    {"swapped-waits", WRONG, "takes the mutex before it waits for a slot", with_swapped_waits},
    {"if-wait", WRONG, "tests with `if` where a condition variable needs `while`", with_if_wait},
    {"one-condvar", WRONG, "one condition variable, so a signal can wake the wrong side",
     with_one_condvar},
    {"split-wait", WRONG, "unlocks and then waits, so a signal can be lost", with_split_wait},
    {0},
};

int producers = 2, consumers = 2, items = 3, slots = 3;

static const struct count counts[] = {
    {"producers", &producers, 1, 64, "processes that put"},
    {"consumers", &consumers, 1, 64, "processes that take"},
    {"items", &items, 1, 99999, "items from each producer"},
    {"slots", &slots, 1, 100, "items that the buffer holds"},
    {0},
};

static const struct special_count special_counts[] = {
    {"ring", &producers, 1, 1, 1},         {"ring", &consumers, 1, 1, 1},
    {"ring", &items, 4, 1, 99999},         {"ring", &slots, 3, 2, 100},
    {"counter", &producers, 1, 1, 1},      {"counter", &consumers, 1, 1, 1},
    {"counter", &items, 8, 1, 99999},      {"if-wait", &producers, 3, 1, 64},
    {"if-wait", &consumers, 3, 1, 64},     {"if-wait", &slots, 1, 1, 100},
    {"one-condvar", &producers, 3, 1, 64}, {"one-condvar", &consumers, 3, 1, 64},
    {"one-condvar", &slots, 1, 1, 100},    {"split-wait", &producers, 1, 1, 64},
    {"split-wait", &consumers, 1, 1, 64},  {"split-wait", &items, 4, 1, 99999},
    {"split-wait", &slots, 1, 1, 100},     {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments_with(argv, variants, counts, special_counts);
    expect_participants(producers + consumers, "the buffer");
    variant->run();

    print_figures("items", false);
    observer_destroy(observer);
    conclude("Every item arrived once and in order, %d in all.", producers * items);
    return 0;
}
