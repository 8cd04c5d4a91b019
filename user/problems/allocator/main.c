/* A monitor hands one resource to whichever waiting process plans the shortest use of it. */
#include "resource.h"

#include <stdio.h>

static const struct variant variants[] = {
    {"shortest-first", RIGHT, "each waits with its planned time as its priority number",
     shortest_first},
    {0},
};

int processes = 4, rounds = 2;

static const struct count counts[] = {
    {"processes", &processes, 1, 128, "processes that want the resource"},
    {"rounds", &rounds, 1, 99999, "times that each one uses it"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments(argv, variants, counts);
    expect_participants(processes, "the resource");
    variant->run();

    print_figures("uses", true);
    printf("The resource had one user at a time, and always went to the shortest request.\n");
    observer_destroy(observer);
    return 0;
}
