/* Shows how a thread of high priority can be kept waiting by ones of lower priority. */
#include "inversion.h"

static void all(void);

static const struct variant variants[] = {
    {"all", RIGHT, "each of the scenes in turn", all},
    {"no-donation", RIGHT, "a medium thread delays the holder, and so the waiter", no_donation},
    {"donation", RIGHT, "the waiter lends its priority to the holder", donation},
    {"spinner", RIGHT, "a spinning waiter shuts out the holder", spinner},
    {0},
};

int holding = 5, busy = 30;

static const struct count counts[] = {
    {"holding", &holding, 1, MOST_STEPS, "steps for which low needs the lock"},
    {"busy", &busy, 1, MOST_STEPS, "steps that medium works, or that high spins"},
    {0},
};

static void all(void)
{
    no_donation();
    donation();
    spinner();
}

int main(int argc, char **argv)
{
    (void)argc;
    parse_arguments(argv, variants, counts)->run();
    return 0;
}
