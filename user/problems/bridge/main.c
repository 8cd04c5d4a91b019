/* Cars cross a bridge of one lane, so those on it must all be going the same way. */
#include "bridge.h"

#include <stdio.h>

static const struct variant variants[] = {
    {"one-lane", RIGHT, "cars follow those going their way, so the other side may starve",
     one_lane},
    {"fair", RIGHT, "cars from both sides pass through one queue, so nobody starves", fair},
    {0},
};

int eastbound = 3, westbound = 1, crossings = 2, capacity = 2;

static const struct count counts[] = {
    {"eastbound", &eastbound, 1, 64, "cars that drive east"},
    {"westbound", &westbound, 1, 64, "cars that drive west"},
    {"crossings", &crossings, 1, 99999, "times that each one crosses"},
    {"capacity", &capacity, 1, 64, "cars that the bridge can bear"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments(argv, variants, counts);
    expect_participants(eastbound + westbound, "the bridge");
    variant->run();

    print_figures("trips", true);
    printf("No two cars met head on. Most on the bridge at once: %d.\n",
           observer_figures(observer, OBSERVE_EVERYONE).most_inside);
    observer_destroy(observer);
    return 0;
}
