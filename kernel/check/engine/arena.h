/* The checker's memory. What a trial takes is all given back at once, so none builds up. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

void arena_init(void);

/* Zeroed memory that lasts until arena_reset. It never fails if callers heed arena_is_low. */
void *arena_allocate(size_t size);
bool arena_is_low(void);
void arena_reset(void);

/* Memory that lasts for ever; not zeroed. Only between trials. */
void *arena_keep(size_t size);
