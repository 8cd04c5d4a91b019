/* The 48-bit congruential generator of POSIX. As there, its shared state has no lock. */
#include <stdlib.h>
#include <string.h>

#include "c/public.h"
#include "posix/watch.h"

static unsigned short shared[3];

static uint64_t advance(unsigned short state[3])
{
    if (state == shared)
        watch_for_proof(NOTE_SHARED_STATE);
    uint64_t value = state[0] | (uint64_t)state[1] << 16 | (uint64_t)state[2] << 32;
    value = (value * 0x5DEECE66D + 11) % (1UL << 48);
    for (int i = 0; i < 3; i++)
        state[i] = (unsigned short)(value >> 16 * i);
    return value;
}

static double draw_fraction(unsigned short state[3])
{
    return (double)advance(state) / 0x1p48;
}
PUBLIC_ALIAS(erand48, draw_fraction);

static long draw_natural(unsigned short state[3])
{
    return (long)(advance(state) >> 17);
}
PUBLIC_ALIAS(nrand48, draw_natural);

static long draw_signed(unsigned short state[3])
{
    return (int32_t)(advance(state) >> 16);
}
PUBLIC_ALIAS(jrand48, draw_signed);

PUBLIC double drand48(void)
{
    return draw_fraction(shared);
}

PUBLIC long lrand48(void)
{
    return draw_natural(shared);
}

PUBLIC long mrand48(void)
{
    return draw_signed(shared);
}

PUBLIC void srand48(long seed)
{
    watch_for_proof(NOTE_SEEDED);
    watch_for_proof(NOTE_SHARED_STATE);
    shared[0] = 0x330E;
    shared[1] = (unsigned short)seed;
    shared[2] = (unsigned short)(seed >> 16);
}

PUBLIC unsigned short *seed48(unsigned short seed[3])
{
    static unsigned short previous[3];
    unsigned short wanted[3];
    memcpy(wanted, seed, sizeof wanted);
    memcpy(previous, shared, sizeof shared);
    memcpy(shared, wanted, sizeof shared);
    return previous;
}
