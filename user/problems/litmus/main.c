/* Counts the orders in which CPUs really see each other's writes, beside what x86 allows. */
#include "litmus.h"

#include <stdio.h>

static void all(void);

static const struct variant variants[] = {
    {"all", RIGHT, "each of the experiments in turn", all},
    {"store-buffering", RIGHT, "a read may pass an earlier write", store_buffering},
    {"message-passing", RIGHT, "writes stay in order, and so do reads", message_passing},
    {"causality", RIGHT, "a third CPU never sees an effect before its cause", causality},
    {"store-forwarding", RIGHT, "a CPU sees its own write before others do", store_forwarding},
    {"peterson", RIGHT, "Peterson's algorithm needs a fence", peterson},
    {"increment", RIGHT, "one addl is not atomic between CPUs without lock", increment},
    {0},
};

int rounds = 200000, milliseconds = 250;
long forbidden_seen;

static const struct count counts[] = {
    {"rounds", &rounds, 1, 1000000000, "the most rounds in one measurement"},
    {"milliseconds", &milliseconds, 1, 600000, "the most time for one measurement"},
    {0},
};

static void all(void)
{
    for (const struct variant *variant = variants + 1; variant->name; variant++)
        variant->run();
}

int main(int argc, char **argv)
{
    (void)argc;
    parse_arguments(argv, variants, counts)->run();
    printf("\nOutcomes seen that x86 forbids: %ld.\n", forbidden_seen);
    return forbidden_seen > 0;
}
