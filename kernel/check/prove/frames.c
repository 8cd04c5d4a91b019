/* What a function leaves below the stack pointer would keep equal states apart. No right program
 * reads it, and one that does so through a pointer is caught. */
#include "check/prove/frames.h"
#include "check/engine/random.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include "check/prove/step.h"

enum { FRAME_LIMIT = 64, RED_ZONE = 128 };

user_address library_code;

static bool is_on_stack(const struct task *task, user_address address)
{
    return address >= task->stack_low && address < task->stack_top;
}

user_address frames_locate(struct task *task)
{
    user_address base = task->rbp;
    struct spot caller, way_back;
    task->site = task->rip;
    if (task->rip < library_code)
        return task->rsp;
    for (int depth = 0; depth < FRAME_LIMIT && base % 8 == 0 && mappings_find(base, &caller) &&
                        mappings_find(base + 8, &way_back);
         depth++) {
        user_address code = *(user_address *)way_back.byte;
        if (code != 0 && code < library_code) {
            task->site = code - 1;
            return base + 16;
        }
        base = *(user_address *)caller.byte;
    }
    return 0;
}

uint64_t frames_place(const struct task *task)
{
    user_address link[2] = {task->rbp, task->rip};
    uint64_t place = 0;
    for (int depth = 0; depth < FRAME_LIMIT; depth++) {
        if (link[1] < library_code)
            place = mix(place, link[1]);
        if (link[0] == 0 || !mappings_read(link[0], link, sizeof link))
            break;
    }
    return place;
}

/* Another task may still be about to use them, in a step that has run ahead. */
static void note_dead_locals(struct task *task, user_address up_to)
{
    if (task->locals_low != 0 && task->locals_low < up_to)
        label_access(task, location_in(task->household, task->locals_low), up_to - task->locals_low,
                     ACCESS_WRITES | ACCESS_IS_TENTATIVE);
}

void frames_tidy(struct task *task)
{
    struct thread_block *block = mappings_change(task->block, sizeof *block);
    if (block != NULL)
        block->basic_blocks = 0;
    user_address low = frames_locate(task);
    if (task->has_read_clock)
        proof_decline("reads the clock before {site %d 0x%x}, and a state has no time",
                      world.first_id, task->site);
    if (proof.switches_stacks || !is_on_stack(task, task->rsp)) {
        task->locals_low = 0;
        return;
    }
    note_dead_locals(task, low);
    task->locals_low = low;

    /* Once `main` has returned, the threads that are left may use its locals to the end. */
    bool is_after_main = low == 0 && task_number(task) == 0;
    user_address live = task->rsp - (task->rip < library_code ? RED_ZONE : 0);
    mappings_gather_changes();
    if (!is_after_main)
        memory_clear(task->stack_low, live - task->stack_low);
}

void frames_end(struct task *task)
{
    if (proof.switches_stacks)
        return;
    note_dead_locals(task, task->stack_top);
    mappings_gather_changes();
    memory_clear(task->stack_low, task->stack_top - task->stack_low);
}

bool frames_check(const struct task *self, user_address address)
{
    if (is_on_stack(self, address)) {
        if (address < self->rsp && is_on_stack(self, self->rsp) && !proof.switches_stacks)
            step_fail(VERDICT_MISUSE);
        return true;
    }
    if (address < USER_MAPPINGS || proof.switches_stacks)
        return false;
    /* A stack may be used again, so the newest task comes first. */
    for (const struct task *owner = world.tasks + world.header.task_count - 1; owner >= world.tasks;
         owner--) {
        if (owner->household != self->household || !is_on_stack(owner, address))
            continue;
        if (owner->state == TASK_ENDED || address < owner->locals_low)
            step_fail(VERDICT_MISUSE);
        break;
    }
    return false;
}
