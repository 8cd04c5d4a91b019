/* The world is the state that is loaded: memory, and all that the kernel holds for the program,
 * kept as plain data. A task stands for a thread, and a household for a process.
 *
 * States are compared as bytes. So a field that does not apply must be zero.
 */
#pragma once

#include "check/prove/memory.h"
#include "common/abi.h"

enum { TASK_LIMIT = 32, HOUSEHOLD_LIMIT = TASK_LIMIT, SEGMENT_LIMIT = 64 };

/* Spaces in BANK_COMMON. */
enum {
    FIRST_SEGMENT_SPACE = FIRST_COMMON_SPACE, /* shared memory */
    SPACE_SEGMENTS = FIRST_SEGMENT_SPACE + SEGMENT_LIMIT,
    SPACE_PIPES,
    SPACE_SYSTEM_V,
    SPACE_MAIL,
    SPACE_SETS,
    SPACE_HEADS,      /* of release sequences */
    SPACE_TASKS,      /* this and the next hold nothing, but name queues and channels */
    SPACE_HOUSEHOLDS, /* by their number */
};

/* In a process's own space, below USER_BOTTOM. */
enum { OWN_DESCRIPTORS = 0, OWN_SIGNAL_ACTIONS = PAGE_SIZE };

enum task_stage {
    TASK_ENDED,
    TASK_STOPPED, /* before the call that its registers describe */
    TASK_WAITING,
    TASK_RESUMING, /* its wait on a condition is over, and it has yet to ask for the lock */
    TASK_IDLE,     /* in an empty loop */

    /* Only within a step. */
    TASK_RETRYING, /* it makes its call again */
    TASK_RUNNING,
};

struct task {
    /* The registers that outlive a system call, and the call. */
    uint64_t rip, rsp, rbp, rbx, r12, r13, r14, r15;
    uint64_t arguments[5];
    int64_t result;
    blob floats, stores; /* see processor.c and stores.c */
    user_address block;

    user_address stack_low, stack_top;
    user_address locals_low; /* of the innermost function that is the program's own, or 0 */
    location queue;
    uint32_t site;
    int32_t call;
    uint8_t state, household;
    uint8_t place; /* in its queue, from 0 */
    bool has_deadline, has_resumed, has_rested, has_read_clock, unused;
};

enum household_state { HOUSEHOLD_GONE, HOUSEHOLD_ALIVE, HOUSEHOLD_ZOMBIE };
enum { NO_PARENT = 0xff };

struct household {
    blob memory, layout;
    uint16_t status;
    uint8_t state, parent;
    uint32_t first_task;
};

/* The start of a state's blob. After it come its households, and then a blob for each task. */
struct world_header {
    uint64_t output; /* a hash, if outcomes are listed */
    blob memory;
    uint32_t input_taken;
    uint32_t task_count, household_count;
};

extern struct world {
    struct world_header header;
    struct household households[HOUSEHOLD_LIMIT];
    struct task tasks[TASK_LIMIT];
    int present;  /* the household whose memory is loaded, or -1 */
    int first_id; /* tasks have the ids that the kernel would give their threads */
} world;

#define for_each_task(each)                                                                        \
    for (struct task * (each) = world.tasks; (each) < world.tasks + world.header.task_count;       \
         (each)++)

static inline int task_number(const struct task *task)
{
    return (int)(task - world.tasks);
}

static inline int task_id(const struct task *task)
{
    return world.first_id + task_number(task);
}

static inline struct household *household_of(const struct task *task)
{
    return &world.households[task->household];
}

static inline int household_pid(const struct household *household)
{
    return world.first_id + (int)household->first_task;
}

/* It sleeps, or waits for the user. That is kept only of `main`, once there are others. */
static inline void task_note_rest(struct task *task)
{
    task->has_rested = task_number(task) == 0 && world.header.task_count > 1;
}

/* NULL unless it lives. */
struct task *task_with_id(long id);

void world_load(blob state);
blob world_save(void);

/* Call before changing a task. Returns it. */
struct task *world_change(struct task *task);

/* Loads the memory of a household. */
void world_enter(int household);

/* The present household's memory as it is now. */
blob world_own_memory(void);

/* For looking into a state that is not loaded. A task that is not there yet counts as ended. */
const struct world_header *state_header(blob state);
const struct household *state_household(blob state, int number);
const struct task *state_task(blob state, int number);
