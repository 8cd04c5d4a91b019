/* Runs an experiment over and over, with a thread on each of its CPUs.
 *
 * A write stays in the store buffer for well under a microsecond. To catch it there, every CPU
 * first reads the words, so that a write must wait for the others to give up their copies. Then
 * they start together, but for a small random delay. */
#include "litmus.h"

#include <baton/atomic.h>

enum { LONGEST_DELAY = 256, SPINS_PER_PAUSE = 4096 };

struct word x, y, turn, result[MOST_READS];

static struct word arrivals, finished;

struct runner {
    const struct experiment *experiment;
    int cpus;
    bool fenced;
    int cpu;
    unsigned arrivals_due;
    struct tally tally; /* CPU 0 keeps it */
};

/* A barrier that spins: sleepers would wake far apart. So would emulated CPUs that pause often. */
static void line_up(struct runner *self)
{
    self->arrivals_due += self->cpus;
    baton_fetch_and_add(&arrivals.value, 1);
    for (unsigned spins = 1; (int)(baton_load(&arrivals.value) - self->arrivals_due) < 0; spins++)
        if (spins % SPINS_PER_PAUSE == 0)
            baton_pause();
}

static void end_round(struct tally *tally, int64_t deadline)
{
    int outcome = 0;
    for (int i = 0; i < MOST_READS; i++) {
        outcome |= result[i].value << i;
        result[i].value = 0;
    }
    tally->outcomes[outcome]++;
    x.value = y.value = turn.value = 0;
    if (++tally->rounds == rounds || read_nanoseconds(CLOCK_MONOTONIC) >= deadline)
        finished.value = true;
}

static void *run(void *argument)
{
    struct runner *self = argument;
    void (*accesses)(bool fenced) = self->experiment->cpu[self->cpu].run;
    uint32_t random = self->cpu;
    int64_t deadline =
        read_nanoseconds(CLOCK_MONOTONIC) + (int64_t)milliseconds * NANOSECONDS_PER_MILLISECOND;

    for (line_up(self); !finished.value; line_up(self)) {
        random = random * 1664525 + 1013904223;
        int delay = (random >> 16) % LONGEST_DELAY + x.value + y.value + turn.value;
        line_up(self);
        burn_cpu(delay);
        accesses(self->fenced);
        line_up(self);
        if (self->cpu == 0)
            end_round(&self->tally, deadline);
    }
    return NULL;
}

struct tally run_rounds(const struct experiment *experiment, int cpus, bool fenced)
{
    struct runner runners[MOST_CPUS] = {0};
    pthread_t threads[MOST_CPUS];
    arrivals.value = finished.value = 0;
    for (int cpu = 0; cpu < cpus; cpu++) {
        runners[cpu] =
            (struct runner){.experiment = experiment, .cpus = cpus, .fenced = fenced, .cpu = cpu};
        threads[cpu] = start_placed_thread(cpu, 0, run, &runners[cpu]);
    }
    for (int cpu = 0; cpu < cpus; cpu++)
        pthread_join(threads[cpu], NULL);
    return runners[0].tally;
}
