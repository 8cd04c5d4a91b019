/* Keeps what is known of each lock, by the number of its channel. */
#include "check/prove/merging.h"
#include "check/prove/label.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"

static bool was_merged[CHANNEL_LIMIT], is_forbidden[CHANNEL_LIMIT];

/* In this step. */
static const struct task *taker;
static location taken;

void merging_begin_step(void)
{
    taken = 0;
}

void merging_note_taken(const struct task *task, location lock)
{
    taker = task;
    taken = lock;
}

void merging_forbid(location lock)
{
    int channel = channel_at(lock, PART_MAIN);
    if (was_merged[channel])
        proof_learn(&is_forbidden[channel]);
    is_forbidden[channel] = true;
}

/* Who waits in a queue matters to starvation, and to the observer. */
static bool takes_unlock(const struct task *task)
{
    struct spot spot;
    if (task != taker || proof.seeks_starvation || proof.tries_any_order || proof.queues_matter ||
        !mappings_find(task->arguments[0], &spot) || spot.place != taken)
        return false;
    int channel = channel_at(taken, PART_MAIN);
    was_merged[channel] |= !is_forbidden[channel];
    return !is_forbidden[channel];
}

bool merging_takes(const struct task *task)
{
    if (task->stores != 0)
        return false;
    switch (task->call) {
    case SYS_thread_create:
    case SYS_fork:
        if (task_number(task) != 0)
            proof_learn(&proof.ids_compete);
        return !proof.ids_compete;
    case SYS_thread_join:
        return task->arguments[1] == DEADLINE_NEVER;
    case SYS_mutex_release:
    case SYS_semaphore_signal:
        return takes_unlock(task);
    default:
        return false;
    }
}
