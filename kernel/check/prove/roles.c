/* Keeps a record for each object, by the number of its channel. */
#include "check/prove/roles.h"
#include "check/prove/label.h"
#include <string.h>

static struct roles {
    uint32_t takers, signallers; /* a bit for each task */
    uint32_t tried_at[TASK_LIMIT];
} * all;

static struct roles *roles_of(location object)
{
    if (all == NULL)
        all = memset(store_reserve(CHANNEL_LIMIT * sizeof *all), 0, CHANNEL_LIMIT * sizeof *all);
    return &all[channel_at(object, PART_MAIN)];
}

void roles_note_take(const struct task *task, location object)
{
    roles_of(object)->takers |= 1u << task_number(task);
}

void roles_note_signal(const struct task *task, location object)
{
    roles_of(object)->signallers |= 1u << task_number(task);
}

void roles_note_try(const struct task *task, location object)
{
    roles_of(object)->tried_at[task_number(task)] = task->site;
}

bool roles_is_lock_to(int task, location semaphore)
{
    const struct roles *roles = roles_of(semaphore);
    return (roles->signallers >> task & 1) && (roles->signallers & ~roles->takers) == 0;
}

uint32_t roles_tried_at(const struct task *task, location object)
{
    return roles_of(object)->tried_at[task_number(task)];
}
