/* Hashing and random numbers. A seed gives the same numbers on every machine. */
#pragma once

#include <stdint.h>

/* Scrambles two numbers into one, for hashing and for random numbers. */
static inline uint64_t mix(uint64_t one, uint64_t other)
{
    uint64_t value = (one ^ other * 0x9e3779b97f4a7c15) + 0x2545f4914f6cdd1d;
    value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
    value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
    return value ^ value >> 32;
}

/* A number below `limit`. `state` starts as the seed. */
static inline unsigned random_below(uint64_t *state, unsigned limit)
{
    *state += 1;
    return mix(*state, *state >> 32) % limit;
}
