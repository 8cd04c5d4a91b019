/* The tests: two threads contend for a critical section, in the scene that the argument names. */
#include "section.h"

#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>

enum { NOBODY = -1 };

static pthread_t threads[2];
static bool (*remainder_section)(int me); /* returns whether the thread wants to go in again */

static atomic_bool is_occupied;
static int shared_data;

/* The relaxed orders lend a solution no synchronization that it lacks. */
static void critical_section(int me)
{
    bool other_is_inside = atomic_exchange_explicit(&is_occupied, true, memory_order_relaxed);
    assert(!other_is_inside);
    shared_data = me;
    shared_data = 0;
    atomic_store_explicit(&is_occupied, false, memory_order_relaxed);
}

static void take_turn(int me)
{
    entry_section(me);
    critical_section(me);
    exit_section(me);
}

static bool always_again(int me)
{
    (void)me;
    return true;
}

static void *thread_0(void *unused)
{
    while (remainder_section(0))
        take_turn(0);
    return unused;
}

static void *thread_1(void *unused)
{
    while (remainder_section(1))
        take_turn(1);
    return unused;
}

static void start_threads(bool (*remainder)(int me))
{
    remainder_section = remainder;
    pthread_create(&threads[0], NULL, thread_0, NULL);
    pthread_create(&threads[1], NULL, thread_1, NULL);
}

static void join_threads(void)
{
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
}

static void turns(void)
{
    for (int turn = 0; turn < 4; turn++)
        take_turn(turn % 2);
}

/* The program may end at any moment, so threads that are stuck do not fail this scene. */
static void exclusion(void)
{
    start_threads(always_again);
}

static sem_t dismissals;

static bool again_unless_dismissed(int me)
{
    (void)me;
    return sem_trywait(&dismissals) != 0;
}

/* Each thread may stop coming after any turn, or before its first. */
static void progress(void)
{
    sem_init(&dismissals, 0, 0);
    start_threads(again_unless_dismissed);
    sem_post(&dismissals);
    sem_post(&dismissals);
    join_threads();
}

static void waiting(void)
{
    start_threads(always_again);
    join_threads();
}

static atomic_int awaited = NOBODY;
static sem_t has_been_in;

static bool again_after_reporting(int me)
{
    if (awaited == me) {
        awaited = NOBODY;
        sem_post(&has_been_in);
    }
    return true;
}

/* A thread that writes shared data in its entry section looks to a proof as if it got in. This one
 * sleeps until each really has, so it starves if either of them does. */
static void watched(void)
{
    sem_init(&has_been_in, 0, 0);
    start_threads(again_after_reporting);
    for (int next = 0;; next = 1 - next) {
        awaited = next;
        sem_wait(&has_been_in);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*play)(void);
    } scenes[] = {{"turns", turns},
                  {"exclusion", exclusion},
                  {"progress", progress},
                  {"waiting", waiting},
                  {"watched", watched}};

    for (size_t i = 0; argc == 2 && i < sizeof scenes / sizeof *scenes; i++) {
        if (strcmp(argv[1], scenes[i].name) == 0) {
            scenes[i].play();
            return 0;
        }
    }
    return 2;
}
