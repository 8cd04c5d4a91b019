/* Prints an experiment's outcomes: how often each came, and whether x86 allows it. */
#include "litmus.h"

#include <stdio.h>

/* CPUs that run side by side are far faster, and ones that take turns on a host core far slower. */
enum { SLOW_ROUNDS_PER_MILLISECOND = 10 };

struct tallies {
    struct tally plain, fenced;
};

static bool matches(const char *pattern, int outcome)
{
    if (!pattern)
        return false;
    for (int i = 0; pattern[i]; i++)
        if (pattern[i] != '?' && pattern[i] - '0' != (outcome >> i & 1))
            return false;
    return true;
}

static long count(const struct tally *tally, const char *pattern)
{
    long sum = 0;
    for (int outcome = 0; outcome < OUTCOMES; outcome++)
        if (matches(pattern, outcome))
            sum += tally->outcomes[outcome];
    return sum;
}

static void print_row(const struct tallies *tallies, const char *pattern, const char *allowed)
{
    int width = printf(" ");
    for (int i = 0; pattern[i]; i++)
        if (pattern[i] != '?')
            width += printf(" %c=%c", 'a' + i, pattern[i]);
    printf("%*s %12ld %12ld   %s\n", 18 - width, "", count(&tallies->plain, pattern),
           count(&tallies->fenced, pattern), allowed);
}

static void print_outcomes(const struct experiment *experiment, const struct tallies *tallies)
{
    printf("  %-16s %12s %12s   %s\n", "outcome", "no fence", "mfence", "x86 allows it");
    for (int outcome = 0; outcome < 1 << experiment->reads; outcome++) {
        char pattern[MOST_READS + 1] = "";
        for (int i = 0; i < experiment->reads; i++)
            pattern[i] = (char)('0' + (outcome >> i & 1));

        if (matches(experiment->never[0], outcome) || matches(experiment->never[1], outcome)) {
            forbidden_seen += tallies->plain.outcomes[outcome] + tallies->fenced.outcomes[outcome];
        } else if (matches(experiment->only_unfenced, outcome)) {
            forbidden_seen += tallies->fenced.outcomes[outcome];
            print_row(tallies, pattern, "only with no fence");
        } else {
            print_row(tallies, pattern, "yes");
        }
    }
    for (int i = 0; i < 2 && experiment->never[i]; i++)
        print_row(tallies, experiment->never[i], "never");
    printf("  %-16s %12ld %12ld\n", "rounds", tallies->plain.rounds, tallies->fenced.rounds);
}

static void print_remarks(const struct experiment *experiment, const struct tally *plain)
{
    bool slow =
        plain->rounds < rounds && plain->rounds < (long)milliseconds * SLOW_ROUNDS_PER_MILLISECOND;
    if (experiment->only_unfenced && count(plain, experiment->only_unfenced) == 0)
        printf("  The outcome that a fence rules out did not show here, though x86 allows it.\n");
    if (slow)
        printf("  So few rounds mean that the CPUs mostly took turns, which hides reordering.\n"
               "  Each needs an idle core of the host.\n");
}

void measure(const struct experiment *experiment)
{
    printf("\n%s\n", experiment->title);
    int cpus = 0;
    for (; cpus < MOST_CPUS && experiment->cpu[cpus].run; cpus++)
        printf("  CPU %d: %s\n", cpus, experiment->cpu[cpus].text);
    if (cpus > online_cpus()) {
        printf("  Not run: it needs --cpus %d or more, and this machine has %d.\n", cpus,
               online_cpus());
        return;
    }

    struct tallies tallies;
    tallies.plain = run_rounds(experiment, cpus, false);
    tallies.fenced = run_rounds(experiment, cpus, true);
    print_outcomes(experiment, &tallies);
    print_remarks(experiment, &tallies.plain);
}
