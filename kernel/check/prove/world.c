/* Turns the world into a blob and back. */
#include "check/prove/world.h"
#include "check/prove/mappings.h"
#include <string.h>

_Static_assert(sizeof(struct task) % 8 == 0 && sizeof(struct household) % 8 == 0, "for the store");

struct world world = {.present = -1};

/* What each of world.tasks holds, or 0 if it has changed. */
static _Alignas(uint64_t) blob task_blobs[TASK_LIMIT + 1];

const struct world_header *state_header(blob state)
{
    return blob_bytes(state);
}

const struct household *state_household(blob state, int number)
{
    return (const struct household *)(state_header(state) + 1) + number;
}

static const blob *tasks_in(blob state)
{
    return (const blob *)state_household(state, (int)state_header(state)->household_count);
}

const struct task *state_task(blob state, int number)
{
    return blob_bytes(number < (int)state_header(state)->task_count ? tasks_in(state)[number] : 0);
}

struct task *task_with_id(long id)
{
    unsigned long number = id - world.first_id;
    return number < world.header.task_count && world.tasks[number].state != TASK_ENDED
               ? &world.tasks[number]
               : NULL;
}

struct task *world_change(struct task *task)
{
    task_blobs[task_number(task)] = 0;
    return task;
}

void world_load(blob state)
{
    mappings_gather_changes(); /* a step that failed has left some */
    world.header = *state_header(state);
    world.present = -1;
    for (unsigned i = 0; i < world.header.household_count; i++)
        world.households[i] = *state_household(state, (int)i);
    const blob *tasks = tasks_in(state);
    for (unsigned i = 0; i < world.header.task_count; i++) {
        if (task_blobs[i] != tasks[i])
            memcpy(&world.tasks[i], blob_bytes(tasks[i]), sizeof(struct task));
        task_blobs[i] = tasks[i];
    }
    memory_load(BANK_COMMON, world.header.memory);
}

blob world_own_memory(void)
{
    mappings_gather_changes();
    return memory_save(BANK_OWN);
}

static void leave(void)
{
    if (world.present >= 0 && world.households[world.present].state == HOUSEHOLD_ALIVE)
        world.households[world.present].memory = world_own_memory();
    else
        mappings_gather_changes();
}

void world_enter(int household)
{
    if (world.present == household)
        return;
    if (world.present >= 0)
        leave();
    world.present = household;
    memory_load(BANK_OWN, world.households[household].memory);
    mappings_load(world.households[household].layout);
}

blob world_save(void)
{
    static struct {
        struct world_header header;
        struct household rest[HOUSEHOLD_LIMIT + TASK_LIMIT];
    } state;
    leave();
    world.header.memory = memory_save(BANK_COMMON);
    state.header = world.header;
    for (unsigned i = 0; i < world.header.household_count; i++)
        state.rest[i] = world.households[i];

    blob *tasks = (blob *)&state.rest[world.header.household_count];
    unsigned count = world.header.task_count;
    for (unsigned i = 0; i < count; i++) {
        if (task_blobs[i] == 0)
            task_blobs[i] = store_put(SHELF_PARTS, &world.tasks[i], sizeof(struct task));
        tasks[i] = task_blobs[i];
    }
    tasks[count] = 0;
    return store_put(SHELF_STATES, &state, (char *)&tasks[count + count % 2] - (char *)&state);
}
