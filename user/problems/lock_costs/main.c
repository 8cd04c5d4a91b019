/* Compares spinning, sleeping and adaptive locks, on short and long critical sections. */
#include "contest.h"

#include <stdio.h>

static void all(void);

static const struct variant variants[] = {
    {"all", RIGHT, "each of the locks in turn", all},
    {"spinning", RIGHT, "a spinlock, whose waiters keep their CPUs", spinning},
    {"sleeping", RIGHT, "a semaphore, whose waiters sleep after one brief look", sleeping},
    {"adaptive", RIGHT, "a mutex, whose waiters try for a while and then sleep", adaptive},
    {0},
};

int threads = 4, milliseconds = 300, short_section = 20, long_section = 100000;

static const struct count counts[] = {
    {"threads", &threads, 1, MOST_THREADS, "threads that want the lock"},
    {"milliseconds", &milliseconds, 1, 600000, "the time for one row"},
    {"short", &short_section, 0, 10000000, "turns of a loop in the short section"},
    {"long", &long_section, 0, 10000000, "turns of a loop in the long section"},
    {0},
};

static void all(void)
{
    spinning();
    sleeping();
    adaptive();
}

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments(argv, variants, counts);
    print_columns();
    variant->run();
    printf("\nTimes and switches are for one entry. A thread is overtaken by each that asks later\n"
           "and enters first, even while it is still on its way to the lock's queue.\n");
    return 0;
}
