/* The table of segments. */
#include "check/prove/segments.h"
#include "check/prove/calls.h"

_Static_assert(PAGE_SIZE % sizeof(struct segment) == 0, "an entry lies in one page");

static location entry_of(location place)
{
    return location_in(SPACE_SEGMENTS, segment_number(place) * sizeof(struct segment));
}

const struct segment *segment_at(location place)
{
    static const struct segment *entries[SEGMENT_LIMIT]; /* a frame never moves */
    const struct segment **entry = &entries[segment_number(place)];
    return *entry != NULL ? *entry : (*entry = memory_look(entry_of(place)));
}

struct segment *segment_change(location place)
{
    return memory_change(entry_of(place), sizeof(struct segment));
}

location segment_make(struct task *self, size_t size)
{
    for (int number = 0; number < SEGMENT_LIMIT; number++) {
        location start = segment_start(number);
        if (!segment_at(start)->is_made) {
            *segment_change(start) = (struct segment){.size = size, .is_made = true};
            return start;
        }
    }
    calls_decline(self, "makes more than 64 pieces of shared memory");
}
