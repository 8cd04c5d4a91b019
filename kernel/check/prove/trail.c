/* Keeps the trail. One that is too long loses its end, and then cannot be confirmed. */
#include "check/prove/trail.h"
#include "check/prove/store.h"

enum { ENTRY_LIMIT = 200000 };

struct trail trail;

void trail_begin(void)
{
    if (trail.entries == NULL)
        trail.entries = store_reserve(ENTRY_LIMIT * sizeof *trail.entries);
    trail.length = 0;
    trail.is_recorded = true;
}

void trail_append(struct trail_entry entry)
{
    struct trail_entry *last = trail.length > 0 ? &trail.entries[trail.length - 1] : NULL;
    if (last != NULL && last->kind == TRAIL_STEPS && last->task == entry.task &&
        entry.kind == TRAIL_STEPS)
        last->steps++;
    else if (trail.length < ENTRY_LIMIT)
        trail.entries[trail.length++] = entry;
}

void trail_overtake(int task)
{
    if (!trail.is_recorded || trail.length == 0)
        return;
    struct trail_entry *last = &trail.entries[trail.length - 1];
    int waker = last->task;
    if (last->kind != TRAIL_STEPS)
        return;
    trail.length -= --last->steps == 0;
    trail_add(TRAIL_OVERTAKES, task, 0);
    trail_add(TRAIL_STEPS, waker, 0);
}
