/* Semaphores order steps and count resources, and one misplaced call spoils them. */
#include "uses.h"

static const struct variant variants[] = {
    {"ordering", RIGHT, "a semaphore at 0 makes one step wait for another", ordering},
    {"precedence", RIGHT, "a graph of six steps, with a semaphore for each arrow", precedence},
    {"pool", RIGHT, "a semaphore counts the free instances of a resource", pool},
    {"opposite-order", WRONG, "two processes take S and Q in opposite orders", opposite_order},
    {"signal-first", WRONG, "one process signals before it enters, and waits after", signal_first},
    {"wait-twice", WRONG, "one process waits where it should signal", wait_twice},
    {"no-signal", WRONG, "one process leaves without a signal", no_signal},
    {0},
};

int processes = 2, rounds = 2, instances = 1;

static const struct count counts[] = {
    {"processes", &processes, 2, 2, "processes that take part"},
    {"rounds", &rounds, 1, 99999, "turns that each one takes"},
    {"instances", &instances, 1, 1, "copies of the resource"},
    {0},
};

static const struct special_count special_counts[] = {
    {"precedence", &processes, 6, 6, 6},    {"precedence", &rounds, 1, 1, 99999},
    {"pool", &processes, 4, 1, 64},         {"pool", &instances, 2, 1, 64},
    {"signal-first", &processes, 2, 2, 64}, {"wait-twice", &processes, 2, 2, 64},
    {"no-signal", &processes, 2, 2, 64},    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments_with(argv, variants, counts, special_counts);
    expect_participants(processes, "its section");
    open_section(rounds);
    variant->run();
    wait_for_processes();

    print_figures("turns", false);
    conclude("Nobody entered out of turn. Most inside at once: %d.",
             observer_figures(observer, OBSERVE_EVERYONE).most_inside);
    observer_destroy(observer);
    return 0;
}
