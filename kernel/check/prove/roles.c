/* Keeps a record for each object, by the number of its channel. */
#include "check/prove/roles.h"
#include "check/prove/label.h"
#include "debug/call_table.h"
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

/* To wait for a lock is another way to win a try of it. */
static void note_attempt(const struct task *task, location object, bool succeeds)
{
    uint32_t *site = &roles_of(object)->tried_at[task_number(task)];
    bool is_try = task->arguments[task->call == SYS_rwlock_acquire ? 2 : 1] == DEADLINE_NOW;
    roles_note_take(task, object);
    if (is_try)
        *site = task->site;
    if (is_try || (succeeds && *site != 0))
        label_try(task, *site, succeeds);
}

void roles_note_call(const struct task *task, location object, bool succeeds)
{
    int call = task->call;
    unsigned traits = call_numbered(call)->traits;
    if (succeeds && (traits & CALL_RELEASES) && call != SYS_monitor_wait) {
        label_deed(task, DEED_RELEASES);
        if (!(traits & CALL_DROPS) || call == SYS_semaphore_signal)
            label_signal(task, call == SYS_semaphore_signal ? object : 0);
    }
    if ((traits & CALL_TAKES) && call != SYS_monitor_enter)
        note_attempt(task, object, succeeds);
}

bool roles_is_lock_to(int task, location semaphore)
{
    const struct roles *roles = roles_of(semaphore);
    return (roles->signallers >> task & 1) && (roles->signallers & ~roles->takers) == 0;
}
