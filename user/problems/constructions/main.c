/* One mechanism is built from another, and then put to work. */
#include "workloads.h"

static const struct variant variants[] = {
    {"counting-from-binary", RIGHT, "a counting semaphore from two binary ones and a count",
     counting_from_binary},
    {"monitor-from-semaphores", RIGHT, "a signal-and-wait monitor, with its urgent queue",
     monitor_from_semaphores},
    {"condvar-from-semaphores", RIGHT, "a condition variable with a semaphore for each waiter",
     condvar_from_semaphores},
    {"busy-semaphore", RIGHT, "a semaphore whose waiters spin", busy_semaphore},
    {"mvar", RIGHT, "a box that is either full or empty, from two semaphores", mvar},
    {0},
};

int pairs = 2, rounds = 2, permits = 2;

static const struct count counts[] = {
    {"pairs", &pairs, 1, 64, "pairs of processes"},
    {"rounds", &rounds, 1, 99999, "turns that each one takes"},
    {"permits", &permits, 1, 128, "the first value of a semaphore that is built"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    parse_arguments(argv, variants, counts)->run();
    observer_destroy(observer);
    return 0;
}
