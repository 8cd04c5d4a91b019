// verdict: starvation
// options: --prove --starvation
// report: the loop begins
// A thread that is kept out may be far from still. The tests of proofs also try the other shapes,
// with -DSHAPE, and each one's fair twin, with -DRIGHT.
#include "../threads.h"

enum { BLINKS, EMPTY_SECTION, NO_INNER_LOOP, ONCE, UNDER_A_MUTEX, ON_PLAIN_FLAGS, MAIN_SLEEPS };

#ifndef SHAPE
#define SHAPE BLINKS
#endif
#ifndef RIGHT
#define RIGHT 0
#endif

static atomic_int flags[2], turn, blinker, visitors;
static volatile int plain_flags[2], plain_turn;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int tries[2], data, is_taken, next;

static void keep_busy(int me)
{
    tries[me] = !tries[me];
    puts("waiting");
    blinker = !blinker;
}

/* Peterson's algorithm, or else a polite one. */
#define ENTER(flags, turn)                                                                         \
    do {                                                                                           \
        (flags)[me] = 1;                                                                           \
        (turn) = !me;                                                                              \
        while ((flags)[!me] && (!RIGHT || (turn) != me)) {                                         \
            (flags)[me] = RIGHT;                                                                   \
            keep_busy(me);                                                                         \
            (flags)[me] = 1;                                                                       \
        }                                                                                          \
    } while (0)

static void poll_under_a_mutex(int me)
{
    pthread_mutex_lock(&mutex);
    bool gets_in = !is_taken && (!RIGHT || next == me);
    if (gets_in)
        is_taken = 1;
    pthread_mutex_unlock(&mutex);
    puts(gets_in ? "in" : "waiting");
    pthread_mutex_lock(&mutex);
    if (gets_in) {
        is_taken = 0;
        next = !me;
    }
    pthread_mutex_unlock(&mutex);
}

static void try_once(int me)
{
    flags[me] = 1;
    if (RIGHT || !flags[!me]) {
        visitors++;
        visitors--;
    }
    flags[me] = 0;
}

static void go_round(int me)
{
    if (SHAPE == UNDER_A_MUTEX) { // NOLINT: -D sets it
        poll_under_a_mutex(me);
    } else if (SHAPE == NO_INNER_LOOP) {
        try_once(me);
    } else if (SHAPE == ON_PLAIN_FLAGS) {
        ENTER(plain_flags, plain_turn);
        plain_flags[me] = 0;
    } else {
        ENTER(flags, turn);
        if (SHAPE == BLINKS) // NOLINT: -D sets it
            data = !data;
        flags[me] = 0;
    }
}

static void one(void)
{
    for (;;)
        go_round(0);
}

static void other(void)
{
    do
        go_round(1);
    while (SHAPE != ONCE);
}

int main(void)
{
    start(1, other);
    start(1, one);
    if (SHAPE == MAIN_SLEEPS)
        sleep(10);
    else
        join_all();
}
