/* Shared memory of every kind. Each piece is a space of its own, which is never used again. */
#pragma once

#include "check/prove/world.h"

struct segment {
    uint64_t size;
    uint32_t is_made, system_v_id;
    int32_t key;
    uint32_t is_removed;
    char name[104]; /* empty if it has none now */
};

static inline location segment_start(int number)
{
    return location_in(FIRST_SEGMENT_SPACE + number, 0);
}

static inline int segment_number(location place)
{
    return (int)space_of(place) - FIRST_SEGMENT_SPACE;
}

/* By any location in it. */
const struct segment *segment_at(location place);
struct segment *segment_change(location place);

/* Returns the start of a new one. */
location segment_make(struct task *self, size_t size);
