/* The checker's memory. What a trial takes is all given back at once, so none builds up. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void arena_init(void);

/* Zeroed memory that lasts until arena_reset. It never fails if callers heed arena_is_low. */
void *arena_allocate(size_t size);
bool arena_is_low(void);
void arena_reset(void);

/* Memory that lasts for ever; not zeroed. Only between trials. */
void *arena_keep(size_t size);

/* Scrambles two numbers into one, for hashing and for random numbers. */
static inline uint64_t mix(uint64_t one, uint64_t other)
{
    uint64_t value = (one ^ other * 0x9e3779b97f4a7c15) + 0x2545f4914f6cdd1d;
    value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
    value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
    return value ^ value >> 32;
}
