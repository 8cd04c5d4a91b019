/* x86's store buffers, for --memory-model tso. A task's buffer is a blob of stores, oldest first.
 *
 * Only a store that is a point of choice waits there. Any other is read by nobody until a later
 * store or a lock says so, unless there is a race.
 */
#pragma once

#include "check/prove/world.h"

enum { STORES_BUFFERED = 16 };

/* Whether the task's call must wait until its buffer is empty. */
bool stores_must_drain(const struct task *task);

static inline bool stores_hold_up(const struct task *task)
{
    return task->stores != 0 && stores_must_drain(task);
}

/* Whether its call is a store that goes into the buffer; and a load that finds one there. */
bool stores_take(const struct task *task);
bool stores_forward(const struct task *task);

/* The store is about to be made. Returns the channel that holds its order while it waits. */
int stores_add(struct task *task, bool releases);
void stores_settle(struct task *task);

/* Memory holds a task's buffered stores only while the task runs. */
void stores_show(struct task *task);
void stores_hide(struct task *task);

void stores_flush(struct task *task);
