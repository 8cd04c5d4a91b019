/* Takes a move, and then runs every task that is ready until none is. */
#include "check/prove/step.h"
#include "check/prove/calls.h"
#include "check/prove/frames.h"
#include "check/prove/mappings.h"
#include "check/prove/merging.h"
#include "check/prove/outcome.h"
#include "check/prove/processor.h"
#include "check/prove/queues.h"
#include "check/prove/stores.h"
#include "check/prove/trail.h"
#include <errno.h>
#include <string.h>

static struct task *ready[TASK_LIMIT];
static int ready_count;

static struct move move_in_hand;
static int choices;
static enum verdict failure;
static void *failure_exit[5];

static blob first_state;

void step_init(struct image *image, int first_id)
{
    world.first_id = first_id;
    if (image_finish(image, first_id) < 0)
        proof_decline("cannot be started");
    ((struct program_start *)address_space_peek(image->space, image->start_block))->proving = true;
    world.header = (struct world_header){.task_count = 1, .household_count = 1};
    world.households[0] = (struct household){
        .layout = mappings_init(image), .state = HOUSEHOLD_ALIVE, .parent = NO_PARENT};
    world.present = 0;
    user_address top = image->start_block & ~15ul;
    world.tasks[0] = (struct task){.rip = image->entry,
                                   .rsp = top - 8,
                                   .call = SYS_thread_id, /* a call that does nothing */
                                   .arguments = {image->start_block},
                                   .stack_low = mapping_at(top)->start,
                                   .stack_top = top,
                                   .state = TASK_STOPPED};
    descriptors_begin();
    first_state = world_save();
}

blob step_start(void)
{
    return first_state;
}

/* As in `sleep(30); return 0;`, which sets a time limit for threads that could go on for ever. */
static bool cuts_others_off(blob state, const struct task *task)
{
    if (!task->has_rested || task->call != SYS_exit)
        return false;
    for (int i = 1; i < (int)state_header(state)->task_count; i++) {
        if (state_task(state, i)->household == 0 && state_task(state, i)->state != TASK_ENDED)
            return true;
    }
    return false;
}

int step_list_moves(blob state, struct move moves[MOVE_LIMIT])
{
    int count = 0, task_count = (int)state_header(state)->task_count;
    uint32_t on_condition = 0, last_resort = 0;
    for (int i = 0; i < task_count; i++) {
        const struct task *task = state_task(state, i);
        if (task->stores != 0)
            moves[count++] = (struct move){i, MOVE_FLUSHES, 0};
        if (task->state == TASK_WAITING) {
            if (task->has_deadline)
                moves[count++] = (struct move){i, MOVE_TIMES_OUT, 0};
            on_condition |= (unsigned)(task->call == SYS_condvar_wait && !task->has_resumed) << i;
            last_resort |=
                (unsigned)(task->call == SYS_address_wait && task->arguments[2] == DEADLINE_STUCK)
                << i;
        } else if (task->state != TASK_ENDED && !stores_hold_up(task)) {
            moves[count++] =
                (struct move){i, cuts_others_off(state, task) ? MOVE_CUTS_OFF : MOVE_OWN, 0};
        }
    }
    if (count == 0 && last_resort != 0 && state_household(state, 0)->state == HOUSEHOLD_ALIVE) {
        moves[0] = (struct move){__builtin_ctz(last_resort), MOVE_GIVES_UP, 0};
        return 1;
    }
    /* A spurious wake-up is no way out of a deadlock. */
    for (int i = 0; i < task_count && count > 0 && proof.tries_spurious; i++) {
        if (on_condition >> i & 1)
            moves[count++] = (struct move){i, MOVE_WAKES_SPURIOUSLY, 0};
    }
    return count;
}

void step_fail(enum verdict verdict)
{
    failure = verdict;
    __builtin_longjmp(failure_exit, 1);
}

int step_choose(int count)
{
    if (count == 1)
        return 0;
    if (choices > 1)
        proof_decline("wakes the waiters of two objects at once, which --any-order cannot follow");
    choices = count;
    return move_in_hand.choice;
}

void step_make_ready(struct task *task)
{
    ready[ready_count++] = world_change(task);
}

void step_make_ready_first(struct task *task)
{
    memmove(ready + 1, ready, ready_count++ * sizeof(void *));
    ready[0] = world_change(task);
}

void step_idle(struct task *task, user_address rip, user_address rsp, user_address rbp)
{
    accesses_settle(task);
    task->rip = rip;
    task->rsp = rsp;
    task->rbp = rbp;
    task->state = TASK_IDLE;
    task->call = SYS_yield;
    memset(task->arguments, 0, sizeof task->arguments);
}

static void run(struct task *task)
{
    if (task->state == TASK_ENDED || task->state == TASK_IDLE)
        return;
    world_enter(task->household);
    stores_show(task);
    calls_resume(task);
    if (task->state == TASK_RUNNING) {
        label_deed(task, DEED_RUNS);
        processor_run(task);
        if (task->state != TASK_ENDED) {
            task->result = 0;
            label_place(task);
            frames_tidy(task);
        }
    }
    stores_hide(task);
}

static void begin(struct task *task, enum move_kind kind)
{
    switch (kind) {
    case MOVE_OWN:
    case MOVE_CUTS_OFF:
        step_make_ready(task);
        break;
    case MOVE_TIMES_OUT:
        trail_add(TRAIL_TIMES_OUT, task_number(task), 0);
        __attribute__((fallthrough));
    case MOVE_GIVES_UP:
        calls_give_up(task);
        break;
    case MOVE_WAKES_SPURIOUSLY:
        trail_add(TRAIL_WAKES_SPURIOUSLY, task_number(task), 0);
        queue_wake(task, 0);
        break;
    case MOVE_FLUSHES:
        world_enter(task->household);
        stores_flush(world_change(task));
        break;
    }
}

static __attribute__((noinline)) void run_ready_tasks(void)
{
    begin(&world.tasks[move_in_hand.task], move_in_hand.kind);
    while (ready_count > 0) {
        struct task *task = ready[0];
        for (int i = 1; i < ready_count; i++)
            ready[i - 1] = ready[i];
        ready_count--;
        run(task);
    }
}

struct step_result step_take(blob state, struct move move)
{
    world_load(state);
    label_begin(move);
    merging_begin_step();
    move_in_hand = move;
    choices = 1;
    ready_count = 0;
    if (__builtin_setjmp(failure_exit) != 0)
        return (struct step_result){0, label_end(failure), choices};
    run_ready_tasks();
    return (struct step_result){world_save(), label_end(VERDICT_NONE), choices};
}
