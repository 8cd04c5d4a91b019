/* A vector clock says, for each actor, how much of its past is known to have happened before.
 * All zero bytes are a clock that knows nothing. */
#pragma once

#include <stdint.h>

struct vector_clock {
    int length;
    uint32_t *times;
};

static inline uint32_t vector_clock_at(const struct vector_clock *clock, int actor)
{
    return actor < clock->length ? clock->times[actor] : 0;
}

void vector_clock_tick(struct vector_clock *clock, int actor);

/* `clock` learns all that `other` knows. */
void vector_clock_join(struct vector_clock *clock, const struct vector_clock *other);
void vector_clock_clear(struct vector_clock *clock);
