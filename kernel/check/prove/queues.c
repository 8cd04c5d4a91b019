/* Numbers the waiters of each queue from 0, so that equal queues look equal. */
#include "check/prove/queues.h"
#include "check/prove/outcome.h"
#include "check/prove/step.h"
#include "check/prove/trail.h"
#include <errno.h>

static bool waits_in(const struct task *task, location queue)
{
    return task->state == TASK_WAITING && task->queue == queue;
}

int queue_length(location queue)
{
    int length = 0;
    for_each_task (task)
        length += waits_in(task, queue);
    return length;
}

struct task *queue_at(location queue, int place)
{
    for_each_task (task) {
        if (waits_in(task, queue) && task->place == place)
            return task;
    }
    return NULL;
}

static void shift_from(location queue, int place, int change)
{
    for_each_task (task) {
        if (waits_in(task, queue) && task->place >= place)
            world_change(task)->place += change;
    }
}

/* Where any waiter may be chosen, the order of arrival would only keep equal states apart. */
static bool has_no_order(const struct task *task)
{
    return proof.tries_any_order &&
           (task->call == SYS_semaphore_wait || task->call == SYS_mutex_acquire ||
            task->call == SYS_condvar_wait);
}

long queue_wait(struct task *task, location queue, uint64_t deadline)
{
    if (deadline == DEADLINE_NOW)
        return -ETIMEDOUT;
    task->place = 0;
    for_each_task (other)
        task->place += waits_in(other, queue) && (other < task || !has_no_order(task));
    shift_from(queue, task->place, 1);
    task->state = TASK_WAITING;
    task->queue = queue;
    task->has_deadline = deadline < DEADLINE_STUCK;
    return NO_RESULT;
}

struct task *queue_choose(location queue)
{
    struct task *first = queue_at(queue, 0);
    if (first == NULL || !proof.tries_any_order)
        return first;
    struct task *chosen = queue_at(queue, step_choose(queue_length(queue)));
    trail_overtake(task_number(chosen));
    return chosen;
}

static void leave_queue(struct task *task, enum task_stage state)
{
    world_change(task)->state = state;
    shift_from(task->queue, task->place, -1);
    task->queue = task->place = task->has_deadline = 0;
}

void queue_wake(struct task *task, long result)
{
    bool resumes =
        (task->call == SYS_condvar_wait || task->call == SYS_monitor_wait) && !task->has_resumed;
    leave_queue(task, resumes ? TASK_RESUMING : TASK_RUNNING);
    task->result = result;
    if (!resumes)
        step_make_ready(task);
}

void queue_wake_all(location queue, long result)
{
    for (struct task *task; (task = queue_at(queue, 0)) != NULL;)
        queue_wake(task, result);
}

void queue_retry_all(location queue)
{
    for (int place = queue_length(queue) - 1; place >= 0; place--) {
        struct task *task = queue_at(queue, place);
        leave_queue(task, TASK_RETRYING);
        step_make_ready_first(task);
    }
}
