/* A hook cannot hold a store back. So it lands, and is taken out again when its task stops. */
#include "check/prove/stores.h"
#include "check/prove/calls.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include "check/prove/sequences.h"
#include "check/prove/trail.h"
#include "check/prove/watched.h"
#include <string.h>

struct waiting_store {
    user_address address;
    uint32_t size, releases;
    uint64_t value;
};

/* For the task that runs. */
static struct waiting_store stores[STORES_BUFFERED + 1];
static uint64_t covered[STORES_BUFFERED + 1]; /* what each lies on top of */
static int count;
static bool is_unsettled; /* the last has yet to be made */

static int length_of(const struct task *task)
{
    return (int)(blob_size(task->stores) / sizeof *stores);
}

static bool is_weak_store(uint64_t access)
{
    return (access & 0xff) == ACCESS_WRITE ||
           ((access & 0xff) == ACCESS_STORE &&
            ((access & ACCESS_IN_ASSEMBLY) || (access >> 8 & 7) != __ATOMIC_SEQ_CST));
}

/* As in program/store_buffer.c. A full buffer holds up the next store, and spoils the proof. */
bool stores_must_drain(const struct task *task)
{
    uint64_t access = task->arguments[0];
    if (task->call != SYS_access)
        return true;
    if (is_weak_store(access)) {
        proof.filled_store_buffer |= length_of(task) >= STORES_BUFFERED;
        return length_of(task) >= STORES_BUFFERED;
    }
    switch (access & 0xff) {
    case ACCESS_FENCE:
        return (access >> 8 & 7) == __ATOMIC_SEQ_CST;
    case ACCESS_READ:
    case ACCESS_LOAD:
    case ACCESS_ALLOCATE:
    case ACCESS_COMPUTE:
        return false;
    default:
        return (access & 0xff) < ACCESS_KIND_COUNT;
    }
}

bool stores_forward(const struct task *task)
{
    for (int i = 0; i < count; i++) {
        if (task->arguments[1] < stores[i].address + stores[i].size &&
            task->arguments[1] + task->arguments[2] > stores[i].address)
            return true;
    }
    return false;
}

bool stores_take(const struct task *task)
{
    struct spot spot;
    if (!proof.has_store_buffers || task->call != SYS_access || !is_weak_store(task->arguments[0]))
        return false;
    if (world.header.task_count == 1) /* nobody could miss it, and to start another drains it */
        return false;
    return (task->arguments[0] & 0xff) == ACCESS_STORE || stores_forward(task) ||
           (mappings_find(task->arguments[1], &spot) &&
            watched_as(spot.place, task->arguments[2]) != UNWATCHED);
}

static int channel_of(const struct task *task, int index)
{
    return channel_at(location_in(SPACE_TASKS, task_number(task)), PART_FIRST_STORE + index);
}

int stores_add(struct task *task, bool releases)
{
    struct waiting_store store = {task->arguments[1], task->arguments[2], releases, 0};
    if (task->arguments[2] > sizeof store.value || count > STORES_BUFFERED)
        calls_decline(task, "makes a store that is too wide for a proof's store buffer");
    stores[count] = store;
    mappings_read(store.address, &covered[count], store.size);
    is_unsettled = true;
    return channel_of(task, count++);
}

void stores_settle(struct task *task)
{
    if (!is_unsettled)
        return;
    is_unsettled = false;
    mappings_read(stores[count - 1].address, &stores[count - 1].value, stores[count - 1].size);
    task->stores = store_put(SHELF_PARTS, stores, count * sizeof *stores);
}

void stores_show(struct task *task)
{
    is_unsettled = false;
    count = task->stores != 0 ? length_of(task) : 0;
    for (int i = 0; i < count; i++) {
        stores[i] = ((const struct waiting_store *)blob_bytes(task->stores))[i];
        mappings_read(stores[i].address, &covered[i], stores[i].size);
        mappings_write(stores[i].address, &stores[i].value, stores[i].size);
    }
}

void stores_hide(struct task *task)
{
    while (count > 0) {
        const struct waiting_store *store = &stores[--count];
        if (store->address >= task->stack_low && store->address < task->locals_low)
            calls_decline(task, "leaves a function while a store to its locals is still buffered");
        mappings_write(store->address, &covered[count], store->size);
    }
}

void stores_flush(struct task *task)
{
    const struct waiting_store *oldest = blob_bytes(task->stores);
    int rest = length_of(task) - 1;
    struct spot spot;
    trail_add(TRAIL_FLUSHES_STORE, task_number(task), oldest->address);
    if (mappings_write(oldest->address, &oldest->value, oldest->size) &&
        mappings_find(oldest->address, &spot)) {
        sequence_note_write(task, channel_at(spot.place, PART_MAIN), oldest->releases, false);
        label_link(channel_of(task, 0), channel_at(spot.place, PART_MAIN));
    }
    for (int i = 0; i <= rest; i++) {
        label_reset(channel_of(task, i));
        if (i < rest)
            label_link(channel_of(task, i + 1), channel_of(task, i));
    }
    task->stores = store_put(SHELF_PARTS, oldest + 1, rest * sizeof *oldest);
}
