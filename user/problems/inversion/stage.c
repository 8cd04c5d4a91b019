/* Runs a scene on CPU 0, and charts who had the CPU for each step.
 *
 * Nothing is printed until the scene is over: a thread that waited for the console would let a
 * lower one run. */
#include "inversion.h"

#include "problems/support/measuring.h"
#include <baton/system.h>
#include <stdio.h>
#include <string.h>

enum { TURNS_PER_STEP = 100000, DIRECTOR_PRIORITY = 40 };

static const char *const names[ROLES] = {"low", "medium", "high"};
static const int priorities[ROLES] = {10, 20, 30};

static struct actor {
    void (*act)(void);
    sem_t cue;
    char chart[2 * MOST_STEPS + 2];
    int steps_in_wait; /* those that it took while high waited */
    int top_priority;  /* with what was donated */
} actors[ROLES];

static _Thread_local struct actor *self;
static int steps;
static bool high_waits, high_got_lock;
static int64_t wait_began, wait_ended;

void wake(enum role role)
{
    sem_post(&actors[role].cue);
}

void step(char look)
{
    burn_cpu(TURNS_PER_STEP);
    for (int role = 0; role < ROLES; role++)
        actors[role].chart[steps] = role == HIGH && high_waits ? '-' : '.';
    self->chart[steps++] = look;
    self->steps_in_wait += high_waits;

    baton_thread_usage_t usage;
    if (baton_thread_usage(0, &usage) == 0 && usage.effective_priority > self->top_priority)
        self->top_priority = usage.effective_priority;
}

void begin_waiting(void)
{
    high_waits = true;
    wait_began = read_nanoseconds(CLOCK_MONOTONIC);
}

void end_waiting(bool has_lock)
{
    wait_ended = read_nanoseconds(CLOCK_MONOTONIC);
    high_waits = false;
    high_got_lock = has_lock;
}

static void *perform(void *actor)
{
    self = actor;
    sem_wait(&self->cue);
    self->act();
    return NULL;
}

/* It outranks the actors, so all of them exist before the first one runs. */
static void *direct(void *unused)
{
    pthread_t threads[ROLES] = {0};
    for (int role = 0; role < ROLES; role++) {
        sem_init(&actors[role].cue, false, role == LOW);
        if (actors[role].act)
            threads[role] = start_placed_thread(0, priorities[role], perform, &actors[role]);
    }
    for (int role = 0; role < ROLES; role++)
        if (actors[role].act)
            pthread_join(threads[role], NULL);
    return unused;
}

static void print_scene(void)
{
    for (int role = HIGH; role >= LOW; role--)
        if (actors[role].act)
            printf("  %-6s %d  %s\n", names[role], priorities[role], actors[role].chart);
    printf("  High %s after %.1f ms. Steps meanwhile:", high_got_lock ? "got the lock" : "gave up",
           (double)(wait_ended - wait_began) / NANOSECONDS_PER_MILLISECOND);
    for (int role = LOW; role <= HIGH; role++)
        if (actors[role].act)
            printf(" %s %d%s", names[role], actors[role].steps_in_wait, role == HIGH ? ".\n" : ",");
    printf("  Low held the lock at priority %d.\n", actors[LOW].top_priority);
}

void play(const char *title, void (*low)(void), void (*medium)(void), void (*high)(void))
{
    if (steps == 0)
        printf(
            "Each column is one step of work on CPU 0: L runs with the lock, # runs without it,\n"
            "s spins for it, - sleeps until it is free.\n");
    memset(actors, 0, sizeof actors);
    actors[LOW].act = low;
    actors[MEDIUM].act = medium;
    actors[HIGH].act = high;
    steps = 0;
    pthread_join(start_placed_thread(0, DIRECTOR_PRIORITY, direct, NULL), NULL);

    printf("\n%s\n", title);
    print_scene();
}
