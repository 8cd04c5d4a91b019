/* How threads and processes start and end, and how others wait for that. */
#include "check/prove/calls.h"
#include "check/prove/frames.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include "check/prove/step.h"
#include <errno.h>
#include <signal.h>
#include <sys/wait.h>

static location end_of(const struct task *task)
{
    return location_in(SPACE_TASKS, task_number(task));
}

/* Its channel has all that the process did, and its queue those that wait for its children. */
static location household_place(int number)
{
    return location_in(SPACE_HOUSEHOLDS, number);
}

static struct task *add_task(struct task *self, struct task model)
{
    if (world.header.task_count == TASK_LIMIT)
        calls_decline(self, "starts more than 32 threads and processes");
    struct task *child = &world.tasks[world.header.task_count++];
    *child = model;
    child->state = TASK_RUNNING;
    child->call = SYS_thread_id;
    child->result = 0;
    child->has_rested = false;
    label_link(task_number(self), task_number(child));
    step_make_ready(child);
    return child;
}

long model_thread_create(struct task *self)
{
    struct thread_start start;
    if (!mappings_read(self->arguments[0], &start, sizeof start) || start.entry >= USER_TOP ||
        start.block >= USER_TOP)
        return -EFAULT;
    if (!start.inherit && start.schedule.priority != PRIORITY_DEFAULT)
        calls_decline(self, "sets a priority");
    /* A stack of the library's lies below the thread's block, in a mapping of its own. */
    const struct mapping *mapping = mapping_at(start.block);
    bool is_usual = mapping != NULL && mapping == mapping_at(start.stack_top - 1);
    user_address top = start.stack_top & ~15ul;
    const struct task *child =
        add_task(self, (struct task){.rip = start.entry,
                                     .rsp = top - 8,
                                     .arguments = {start.argument},
                                     .floats = self->floats,
                                     .block = start.block,
                                     .stack_low = is_usual ? mapping->start : 0,
                                     .stack_top = is_usual ? top : 0,
                                     .household = self->household});
    int id = task_id(child);
    mappings_write(start.block + offsetof(struct thread_block, id), &id, sizeof id);
    return id;
}

static void end_task(struct task *task)
{
    if (task->state == TASK_WAITING) {
        task->has_resumed = true;
        queue_wake(task, 0);
    }
    label_release(task, household_place(task->household), PART_MAIN);
    *world_change(task) = (struct task){
        .household = task->household, .stack_low = task->stack_low, .stack_top = task->stack_top};
}

static void end_household(struct task *self, int status)
{
    int number = self->household;
    struct household *household = household_of(self);
    bool is_alone = true;
    for (unsigned i = 0; i < world.header.household_count; i++) {
        struct household *other = &world.households[i];
        is_alone &= other == household || other->state != HOUSEHOLD_ALIVE;
        if (other->parent == number && other->state == HOUSEHOLD_ZOMBIE)
            *other = (struct household){.first_task = other->first_task, .parent = NO_PARENT};
        else if (other->parent == number)
            other->parent = NO_PARENT;
    }
    bool has_others = false, do_all_wait = true;
    for_each_task (task) {
        if (task != self && task->household == number && task->state != TASK_ENDED) {
            has_others = true;
            do_all_wait &= task->state == TASK_WAITING;
        }
    }
    /* A step runs ahead, so it cannot show what a thread that is cut short has half written. */
    if (has_others && !is_alone)
        calls_decline(self, "ends a process that still has threads, while others go on");
    proof.leaves_waiters |= has_others && do_all_wait;
    descriptors_end(self);
    system_v_undo(self);
    mailbox_close_own(number);
    for_each_task (task) {
        if (task->household == number) {
            end_task(task);
            task->stack_low = task->stack_top = 0;
        }
    }
    bool is_awaited = household->parent != NO_PARENT;
    *household = (struct household){.status = is_awaited ? status : 0,
                                    .state = is_awaited ? HOUSEHOLD_ZOMBIE : HOUSEHOLD_GONE,
                                    .parent = household->parent,
                                    .first_task = household->first_task};
    if (is_awaited)
        queue_retry_all(household_place(household->parent));
}

long model_exit(struct task *self)
{
    int status = (int)self->arguments[0] & 0xff;
    if (self->household == 0 && status != 0)
        step_fail(VERDICT_ASSERTION);
    if (self->has_read_clock)
        calls_decline(self, "reads the clock");
    label_deed(self, DEED_ENDS);
    end_household(self, status << 8);
    return NO_RESULT;
}

long model_thread_exit(struct task *self)
{
    bool is_last = true;
    for_each_task (task)
        is_last &= task == self || task->household != self->household || task->state == TASK_ENDED;
    if (self->has_read_clock)
        calls_decline(self, "reads the clock, and a state has no time. The thread then ends");
    label_deed(self, DEED_ENDS);
    if (is_last) {
        end_household(self, 0);
        return NO_RESULT;
    }
    frames_end(self);
    end_task(self);
    queue_retry_all(end_of(self));
    return NO_RESULT;
}

long model_thread_join(struct task *self)
{
    long number = (int)self->arguments[0] - world.first_id;
    if (number < 0 || number >= world.header.task_count ||
        world.tasks[number].household != self->household)
        return 0;
    const struct task *task = &world.tasks[number];
    if (task == self)
        return -EDEADLK;
    bool is_library = calls_are_in_library(self); /* it only asks whether a stack is free */
    if (self->arguments[1] != DEADLINE_NEVER && !is_library)
        proof_learn(&proof.exits_matter);
    if (task->state != TASK_ENDED)
        return queue_wait(self, end_of(task), self->arguments[1]);
    if (!is_library)
        label_link((int)number, task_number(self));
    return 0;
}

long model_thread_get_schedule(struct task *self)
{
    const struct task *task =
        (int)self->arguments[0] != 0 ? task_with_id((int)self->arguments[0]) : self;
    if (task != self)
        proof_learn(&proof.queues_matter);
    if (task == NULL)
        return -ESRCH;
    struct thread_schedule schedule = {.affinity = 1,
                                       .held_up = task->state == TASK_WAITING &&
                                                  space_of(task->queue) < SPACE_SEGMENTS &&
                                                  task->call != SYS_address_wait};
    return mappings_write(self->arguments[1], &schedule, sizeof schedule) ? 0 : -EFAULT;
}

long model_fork(struct task *self)
{
    mechanisms_check_fork(self);
    for_each_task (task) {
        if (task != self && task->household == self->household && task->state != TASK_ENDED)
            calls_decline(self, "forks while it has other threads");
    }
    struct task *child = add_task(self, *self);
    child->household = world.header.household_count++;
    descriptors_inherit();
    *household_of(child) = (struct household){.memory = world_own_memory(),
                                              .layout = household_of(self)->layout,
                                              .state = HOUSEHOLD_ALIVE,
                                              .parent = self->household,
                                              .first_task = task_number(child)};
    return task_id(child);
}

long model_wait(struct task *self)
{
    int pid = (int)self->arguments[0], options = (int)self->arguments[2];
    bool has_child = false;
    if (options & ~(WNOHANG | WUNTRACED | WCONTINUED))
        return -EINVAL;
    if (pid < -1)
        calls_decline(self, "waits for a process group");
    for (unsigned i = 0; i < world.header.household_count; i++) {
        struct household *child = &world.households[i];
        if (child->parent != self->household || (pid > 0 && household_pid(child) != pid))
            continue;
        has_child = true;
        if (child->state != HOUSEHOLD_ZOMBIE)
            continue;
        int status = child->status;
        if (self->arguments[1] != 0 && !mappings_write(self->arguments[1], &status, sizeof status))
            return -EFAULT;
        *child = (struct household){.first_task = child->first_task, .parent = NO_PARENT};
        label_acquire(self, household_place((int)i), PART_MAIN);
        return household_pid(child);
    }
    if (!has_child)
        return -ECHILD;
    if (!(options & WNOHANG))
        return queue_wait(self, household_place(self->household), DEADLINE_NEVER);
    label_deed(self, DEED_POLLS);
    return 0;
}

long model_getppid(struct task *self)
{
    int parent = household_of(self)->parent;
    return parent != NO_PARENT ? household_pid(&world.households[parent]) : 1;
}
