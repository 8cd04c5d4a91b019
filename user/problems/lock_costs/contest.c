/* Runs the contests, and counts time, switches and overtaking. An observer would count the last
 * too, but it costs more than the locks do. */
#include "contest.h"

#include "problems/support/measuring.h"
#include <baton/atomic.h>
#include <baton/system.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static struct contender {
    long ticket;    /* its place in the order of asking, or 0 while it does not wait */
    long overtaken; /* in this wait; guarded by the lock */
    long entries;
    long switches;
    long sleeps;
} contenders[MOST_THREADS];

static void (*take_lock)(void), (*release_lock)(void);
static int section;
static pthread_barrier_t start;
static bool time_is_up;
static long tickets;
static long entries, worst_overtaking; /* guarded by the lock */

static void count_overtaking(struct contender *self)
{
    long mine = baton_exchange(&self->ticket, 0);
    for (int i = 0; i < threads; i++) {
        long theirs = baton_load(&contenders[i].ticket);
        if (theirs != 0 && theirs < mine && ++contenders[i].overtaken > worst_overtaking)
            worst_overtaking = contenders[i].overtaken;
    }
    self->overtaken = 0;
}

static void enter_once(struct contender *self)
{
    baton_store(&self->ticket, baton_fetch_and_add(&tickets, 1) + 1);
    take_lock();
    long before = entries;
    count_overtaking(self);
    burn_cpu(section);
    entries = before + 1;
    release_lock();
    self->entries++;
}

static void *contend(void *argument)
{
    struct contender *self = argument;
    baton_thread_usage_t before, after;
    pthread_barrier_wait(&start);
    baton_thread_usage(0, &before);
    do {
        enter_once(self);
        burn_cpu(short_section); /* other work, which gives a waiter its chance */
    } while (!baton_load(&time_is_up));
    baton_thread_usage(0, &after);
    self->switches = after.switches - before.switches;
    self->sleeps = after.sleeps - before.sleeps;
    return NULL;
}

static void print_row(const char *name, const char *length, int64_t time, int64_t cpu_time)
{
    struct contender sum = {0};
    for (int i = 0; i < threads; i++) {
        sum.entries += contenders[i].entries;
        sum.switches += contenders[i].switches;
        sum.sleeps += contenders[i].sleeps;
    }
    observe_that(entries == sum.entries, "mutual exclusion: only %ld of %ld entries were counted",
                 entries, sum.entries);
    double count = (double)entries;
    printf("%-9s %-7s %9ld %9.1f %9.1f %9.4f %9.4f %11ld\n", name, length, entries,
           time / count / 1000, cpu_time / count / 1000, sum.switches / count, sum.sleeps / count,
           worst_overtaking);
}

static void hold_contest(const char *name, const char *length, int turns)
{
    memset(contenders, 0, sizeof contenders);
    section = turns;
    entries = worst_overtaking = 0;
    time_is_up = false;
    pthread_barrier_init(&start, NULL, threads + 1);
    pthread_t ids[MOST_THREADS] = {0};
    for (int i = 0; i < threads; i++)
        ids[i] = start_placed_thread(ON_ANY_CPU, 0, contend, &contenders[i]);

    int64_t began = read_nanoseconds(CLOCK_MONOTONIC);
    int64_t cpu_began = read_nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
    pthread_barrier_wait(&start);
    usleep(milliseconds * 1000);
    baton_store(&time_is_up, true);
    for (int i = 0; i < threads; i++)
        pthread_join(ids[i], NULL);
    pthread_barrier_destroy(&start);
    print_row(name, length, read_nanoseconds(CLOCK_MONOTONIC) - began,
              read_nanoseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu_began);
}

void print_columns(void)
{
    printf("cpus=%d\n\n%-9s %-7s %9s %9s %9s %9s %9s %11s\n", online_cpus(), "lock", "section",
           "entries", "time, us", "CPU, us", "switches", "sleeps", "worst");
    printf("%79s\n", "overtaking");
}

void compare_sections(const char *name, void (*lock)(void), void (*unlock)(void))
{
    take_lock = lock;
    release_lock = unlock;
    hold_contest(name, "short", short_section);
    hold_contest(name, "long", long_section);
}
