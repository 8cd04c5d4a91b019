/* Readers may share a database, but a writer must have it alone. */
#include "database.h"

#include <stdio.h>

static const struct variant variants[] = {
    {"fair", RIGHT, "everyone passes through one queue, so nobody starves", fair},
    {"readers-first", RIGHT, "readers join other readers, so a writer may starve", readers_first},
    {"writers-first", RIGHT, "a waiting writer bars new readers, who may starve", writers_first},
    {0},
};

int readers = 3, writers = 2, rounds = 3;

static const struct count counts[] = {
    {"readers", &readers, 1, 64, "processes that read"},
    {"writers", &writers, 1, 64, "processes that write"},
    {"rounds", &rounds, 1, 99999, "turns that each one takes"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments(argv, variants, counts);
    expect_participants(readers + writers, "the database");
    variant->run();

    print_figures("turns", true);
    printf("Every writer was alone, and no write was lost. Most readers at once: %d.\n",
           observer_figures(observer, OBSERVE_EVERYONE).most_inside);
    observer_destroy(observer);
    return 0;
}
