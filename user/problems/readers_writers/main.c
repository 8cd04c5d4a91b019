/* Readers may share a database, but a writer must have it alone. */
#include "database.h"

static const struct variant variants[] = {
    {"fair", RIGHT, "everyone passes through one queue, so nobody starves", fair},
    {"readers-first", RIGHT, "readers join other readers, so a writer may starve", readers_first},
    {"writers-first", RIGHT, "a waiting writer bars new readers, who may starve", writers_first},
    {"rwlock", RIGHT, "a readers-writers lock with the fair policy", with_rwlock},
    {"semaphore-set", RIGHT, "each side tests two semaphores in one step", with_semaphore_set},
    {"unguarded-count", WRONG, "readers count themselves without a mutex", unguarded_count},
    {"starved-writer", WRONG, "readers first, held to bounded waiting", starved_writer},
    {0},
};

int readers = 2, writers = 2, rounds = 2;

static const struct count counts[] = {
    {"readers", &readers, 1, 64, "processes that read"},
    {"writers", &writers, 1, 64, "processes that write"},
    {"rounds", &rounds, 1, 99999, "turns that each one takes"},
    {0},
};

static const struct special_count special_counts[] = {
    {"unguarded-count", &readers, 3, 1, 64},
    {"starved-writer", &readers, 3, 1, 64},
    {"starved-writer", &writers, 1, 1, 64},
    {"starved-writer", &rounds, 5, 1, 99999},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments_with(argv, variants, counts, special_counts);
    expect_participants(readers + writers, "the database");
    variant->run();

    print_figures("turns", true);
    conclude("Every writer was alone, and no write was lost. Most readers at once: %d.",
             observer_figures(observer, OBSERVE_EVERYONE).most_inside);
    observer_destroy(observer);
    return 0;
}
