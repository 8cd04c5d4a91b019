/* Vector clocks, which grow as actors appear. */
#include "check/program/vector_clock.h"
#include "check/engine/arena.h"
#include <string.h>

static void grow(struct vector_clock *clock, int length)
{
    if (length <= clock->length)
        return;
    int roomy = 8;
    while (roomy < length)
        roomy *= 2;
    uint32_t *times = arena_allocate(roomy * sizeof *times);
    if (clock->length > 0)
        memcpy(times, clock->times, clock->length * sizeof *times);
    *clock = (struct vector_clock){roomy, times};
}

void vector_clock_tick(struct vector_clock *clock, int actor)
{
    grow(clock, actor + 1);
    clock->times[actor]++;
}

void vector_clock_join(struct vector_clock *clock, const struct vector_clock *other)
{
    grow(clock, other->length);
    for (int i = 0; i < other->length; i++) {
        if (other->times[i] > clock->times[i])
            clock->times[i] = other->times[i];
    }
}

void vector_clock_clear(struct vector_clock *clock)
{
    if (clock->length > 0)
        memset(clock->times, 0, clock->length * sizeof *clock->times);
}
