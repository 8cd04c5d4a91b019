/* Two threads add to one counter with a single instruction. An interrupt comes only between
 * instructions, so that is enough on one CPU. Another CPU can come between the instruction's read
 * and its write, unless it has the lock prefix. */
#include "litmus.h"

#include <stdio.h>

enum { ADDS_PER_BATCH = 1000 };

struct adder {
    bool locked;
    long adds;
};

static unsigned counter;
static pthread_barrier_t start;

static void add_batch(bool locked)
{
    for (int i = 0; i < ADDS_PER_BATCH; i++) {
        if (locked)
            __asm__ volatile("lock addl $1, %0" : "+m"(counter));
        else
            __asm__ volatile("addl $1, %0" : "+m"(counter));
    }
}

static void *add(void *argument)
{
    struct adder *self = argument;
    pthread_barrier_wait(&start);
    int64_t deadline =
        read_nanoseconds(CLOCK_MONOTONIC) + (int64_t)milliseconds * NANOSECONDS_PER_MILLISECOND / 2;
    /* A round is a batch. The two together must not make the counter wrap round. */
    do {
        add_batch(self->locked);
        self->adds += ADDS_PER_BATCH;
    } while (self->adds / ADDS_PER_BATCH < rounds && self->adds < INT32_MAX - ADDS_PER_BATCH &&
             read_nanoseconds(CLOCK_MONOTONIC) < deadline);
    return NULL;
}

/* Returns how many additions were lost. */
static long count_losses(int cpus, bool locked)
{
    struct adder adders[2] = {{locked, 0}, {locked, 0}};
    counter = 0;
    pthread_barrier_init(&start, NULL, 2);
    pthread_t first = start_placed_thread(0, 0, add, &adders[0]);
    pthread_t second = start_placed_thread(cpus - 1, 0, add, &adders[1]);
    pthread_join(first, NULL);
    pthread_join(second, NULL);
    pthread_barrier_destroy(&start);

    long adds = adders[0].adds + adders[1].adds;
    long lost = adds - counter;
    bool may_lose = cpus > 1 && !locked;
    if (!may_lose)
        forbidden_seen += lost;
    printf("  %-9s %d CPU%s %12ld %12ld   %s\n", locked ? "lock addl" : "addl", cpus,
           cpus > 1 ? "s" : " ", adds, lost, may_lose ? "yes" : "never");
    return lost;
}

void increment(void)
{
    printf("\nIncrement: can two threads lose an addition that is one instruction?\n");
    printf("  %-16s %12s %12s   %s\n", "", "additions", "lost", "x86 allows a loss");
    count_losses(1, false);
    count_losses(1, true);
    if (online_cpus() < 2) {
        printf("  Not run on two CPUs: that needs --cpus 2 or more, and this machine has 1.\n");
        return;
    }
    long lost = count_losses(2, false);
    count_losses(2, true);
    if (lost == 0)
        printf("  No loss showed here, though x86 allows it. Each CPU needs an idle host core.\n");
}
