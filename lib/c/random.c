/* Pseudo-random numbers. A seed gives the same sequence as on Linux. */
#include <stdlib.h>

#include "c/public.h"
#include "posix/watch.h"

enum { LONG_LAG = 31, SHORT_LAG = 3, WARM_UP = 10 * LONG_LAG };

static struct library_lock lock;

/* rand and random: each number is the sum of those 31 and 3 places before it. */
static struct {
    uint32_t history[LONG_LAG];
    int oldest;
} state_of_rand; /* a proof may name it */
static bool seeded;

static int advance(void)
{
    uint32_t *history = state_of_rand.history;
    int oldest = state_of_rand.oldest;
    uint32_t sum = history[oldest] += history[(oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
    state_of_rand.oldest = (oldest + 1) % LONG_LAG;
    return (int)(sum >> 1);
}

static void seed_history(unsigned seed)
{
    library_lock_acquire(&lock);
    long value = seed != 0 ? (int32_t)seed : 1;
    for (int i = 0; i < LONG_LAG; i++) {
        state_of_rand.history[i] = (uint32_t)value;
        value = (value * 16807 % INT32_MAX + INT32_MAX) % INT32_MAX;
    }
    state_of_rand.oldest = SHORT_LAG;
    for (int i = 0; i < WARM_UP; i++)
        advance();
    seeded = true;
    library_lock_release(&lock);
}

static void take_seed(unsigned seed)
{
    watch_for_proof(NOTE_SEEDED);
    seed_history(seed);
}
PUBLIC_ALIAS(srand, take_seed);
PUBLIC_ALIAS(srandom, take_seed);

static int draw(void)
{
    watch_for_proof(NOTE_DRAWS);
    library_lock_acquire(&lock);
    if (!seeded)
        seed_history(1);
    int number = advance();
    library_lock_release(&lock);
    return number;
}
PUBLIC_ALIAS(rand, draw);

static long draw_long(void)
{
    return draw();
}
PUBLIC_ALIAS(random, draw_long);

/* `check` puts this in place of a call whose number is only the length of a sleep. A sleep orders
 * nothing, so while the program draws no other, a proof can leave the generator as it is. */
long __baton_draw_for_sleep(long (*called)(void))
{
    bool is_ours = called == draw_long || (void *)called == (void *)draw;
    if (!is_ours || !__baton_program.proving || system_call(SYS_access, NOTE_DRAWS_FOR_SLEEP))
        return called();
    watch(ACCESS_LIBRARY | ACCESS_ONLY_PRINTS, 0, &lock, 0); /* the step that `draw` would take */
    return 0;
}

static unsigned draw_bits(unsigned *seed, int count)
{
    *seed = *seed * 1103515245 + 12345;
    return (*seed >> 16) % (1U << count);
}

PUBLIC int rand_r(unsigned *seed)
{
    unsigned high = draw_bits(seed, 11);
    unsigned middle = draw_bits(seed, 10);
    return (int)(high << 20 | middle << 10 | draw_bits(seed, 10));
}
