/* Two processes share a variable, and the result depends on who runs when. */
#include "race.h"

static const struct variant variants[] = {
    {"mutex", RIGHT, "counter++ beside counter--, each under a mutex", counter_with_mutex},
    {"atomic", RIGHT, "counter++ beside counter--, each one atomic step", atomic_counter},
    {"counter", WRONG, "counter++ beside counter--, so 5 ends as 4, 5 or 6", unprotected_counter},
    {"echo", WRONG, "both echo through one input character", shared_echo},
    {"next-pid", WRONG, "two forks can be given the same pid", shared_next_pid},
    {"sums", WRONG, "b = b + c beside c = b + c", sums},
    {0},
};

int rounds = 1;

static const struct count counts[] = {
    {"rounds", &rounds, 1, 999, "how often each process acts"},
    {0},
};

static const struct special_count special_counts[] = {
    {"sums", &rounds, 1, 1, 1},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    narration = stderr; /* so that `check --outcomes` tells runs apart by their result alone */
    const struct variant *variant = parse_arguments_with(argv, variants, counts, special_counts);
    expect_participants(2, "the race");
    variant->run();

    observer_destroy(observer);
    conclude("No update was lost.");
    return 0;
}
