/* POSIX's objects, as kernel/sync has them. The state stays in the object's own word, as it does
 * when nobody waits, and the object's location names its queue. */
#include "check/prove/calls.h"
#include "check/prove/merging.h"
#include "check/prove/misuses.h"
#include "check/prove/outcome.h"
#include "check/prove/step.h"
#include "ipc/object.h"
#include <errno.h>
#include <limits.h>

/* Declares `object` and `place` for one of the caller's arguments, or returns an error. */
#define OPEN(argument, kind)                                                                       \
    location place;                                                                                \
    struct sync_object *object = misuses_open(self, self->arguments[argument], kind, &place);      \
    if (object == NULL)                                                                            \
    return -EFAULT

long model_object_detach(struct task *self)
{
    struct spot spot;
    if (!mappings_find(self->arguments[0], &spot))
        return -EFAULT;
    misuses_check(&spot, 1);
    for (location queue = spot.place; queue < spot.place + 4; queue++) {
        if (queue_length(queue) > 0)
            step_fail(VERDICT_MISUSE);
    }
    if (*spot.shadow >= SHADOW_FIRST_USER)
        misuses_set_shadow(self->arguments[0], 1, 0);
    for_each_task (task) {
        if (task != self && task->state != TASK_ENDED)
            merging_forbid(spot.place);
    }
    label_reset(channel_at(spot.place, PART_MAIN));
    mechanisms_detach(spot.place);
    return 0;
}

long model_semaphore_wait(struct task *self)
{
    OPEN(0, OBJECT_SEMAPHORE);
    if (object->state > 1 || self->arguments[1] != DEADLINE_NEVER)
        merging_forbid(place);
    if (object->state == 0)
        return queue_wait(self, place, self->arguments[1]);
    object->state--;
    return 0;
}

long model_semaphore_signal(struct task *self)
{
    OPEN(0, OBJECT_SEMAPHORE);
    if (object->state > 0)
        merging_forbid(place);
    struct task *waiter = queue_choose(place);
    if (waiter != NULL)
        queue_wake(waiter, 0);
    else if (object->state < (object->setting != 0 ? object->setting : INT_MAX))
        object->state++;
    else
        return -EOVERFLOW;
    return 0;
}

long model_semaphore_value(struct task *self)
{
    OPEN(0, OBJECT_KIND_COUNT);
    merging_forbid(place);
    int value = (int)object->state - queue_length(place);
    return mappings_write(self->arguments[1], &value, sizeof value) ? 0 : -EFAULT;
}

/* The owner of the mutex that a task waits for, if only that owner can end the wait. */
static const struct task *holding_up(const struct task *waiter)
{
    bool is_at_mutex = waiter->call == SYS_mutex_acquire ||
                       (waiter->call == SYS_condvar_wait && waiter->has_resumed);
    if (waiter->state != TASK_WAITING || !is_at_mutex || waiter->has_deadline ||
        (space_of(waiter->queue) < FIRST_COMMON_SPACE && waiter->household != world.present))
        return NULL;
    return task_with_id(*(const uint32_t *)memory_look(waiter->queue));
}

/* Such a ring is a deadlock even if `main` could still end the program. */
static bool closes_ring(const struct task *self)
{
    const struct task *task = holding_up(self);
    for (int i = 0; i < TASK_LIMIT && task != NULL && task != self; i++)
        task = holding_up(task);
    return task == self && world.households[0].state == HOUSEHOLD_ALIVE;
}

static long acquire_mutex(struct task *self, int argument, uint64_t deadline)
{
    OPEN(argument, OBJECT_MUTEX);
    if (object->setting & MUTEX_ROBUST)
        calls_decline(self, "uses a robust mutex");
    if (deadline != DEADLINE_NEVER)
        merging_forbid(place);
    if (object->state == 0) {
        object->state = task_id(self);
        return 0;
    }
    long result = queue_wait(self, place, deadline);
    if (closes_ring(self))
        step_fail(VERDICT_DEADLOCK);
    return result;
}

static long release_mutex(struct task *self, int argument)
{
    OPEN(argument, OBJECT_MUTEX);
    if ((int)object->state != task_id(self)) {
        if (!(object->setting & MUTEX_QUIET))
            step_fail(VERDICT_MISUSE);
        return -EPERM;
    }
    struct task *next = queue_choose(place);
    object->state = next != NULL ? task_id(next) : 0;
    if (next != NULL)
        queue_wake(next, next->result); /* that of its wait on a condition, if it had one */
    return 0;
}

long model_mutex_acquire(struct task *self)
{
    return acquire_mutex(self, 0, self->arguments[1]);
}

long model_mutex_release(struct task *self)
{
    return release_mutex(self, 0);
}

long model_condvar_wait(struct task *self)
{
    OPEN(0, OBJECT_CONDVAR);
    proof.uses_conditions = true;
    long error = release_mutex(self, 1);
    if (error < 0)
        return error;
    return queue_wait(self, place, self->arguments[2] != DEADLINE_NOW ? self->arguments[2] : 1);
}

long model_condvar_resume(struct task *self)
{
    long result = acquire_mutex(self, 1, DEADLINE_NEVER);
    return result != 0 ? result : self->result;
}

long model_condvar_signal(struct task *self)
{
    OPEN(0, OBJECT_CONDVAR);
    struct task *waiter = (int)self->arguments[1] ? NULL : queue_choose(place);
    if (waiter != NULL)
        queue_wake(waiter, 0);
    else
        queue_wake_all(place, 0);
    return 0;
}

static bool wants_to_write(const struct task *task)
{
    return (int)task->arguments[1] == RWLOCK_WRITE;
}

static bool enter_rwlock(struct sync_object *rwlock, const struct task *task)
{
    if (wants_to_write(task) ? rwlock->state != 0 : rwlock->state & RWLOCK_WRITER)
        return false;
    rwlock->state = wants_to_write(task) ? RWLOCK_WRITER | task_id(task) : rwlock->state + 1;
    return true;
}

static bool has_waiting_writer(location queue)
{
    for_each_task (task) {
        if (task->state == TASK_WAITING && task->queue == queue && wants_to_write(task))
            return true;
    }
    return false;
}

static void admit_waiters(struct sync_object *rwlock, location queue)
{
    struct task *waiter;
    if (rwlock->setting != RWLOCK_FAIR) {
        bool writers_go = rwlock->setting == RWLOCK_WRITERS_FIRST && has_waiting_writer(queue);
        for (int place = 0; (waiter = queue_at(queue, place)) != NULL;) {
            if (wants_to_write(waiter) == writers_go && enter_rwlock(rwlock, waiter))
                queue_wake(waiter, 0);
            else
                place++;
        }
        if (writers_go)
            return;
    }
    while ((waiter = queue_at(queue, 0)) != NULL && enter_rwlock(rwlock, waiter))
        queue_wake(waiter, 0);
}

void rwlock_admit_waiters(user_address rwlock)
{
    struct spot spot;
    if (mappings_find(rwlock, &spot))
        admit_waiters(mappings_change(rwlock, sizeof(uint64_t)), spot.place);
}

long model_rwlock_acquire(struct task *self)
{
    OPEN(0, OBJECT_RWLOCK);
    if (object->state == (RWLOCK_WRITER | task_id(self)) && self->arguments[2] != DEADLINE_NOW)
        return -EDEADLK;
    bool defers = (int)self->arguments[1] == RWLOCK_READ &&
                  object->setting != RWLOCK_READERS_FIRST && has_waiting_writer(place);
    return !defers && enter_rwlock(object, self) ? 0 : queue_wait(self, place, self->arguments[2]);
}

/* Readers do not order each other. */
long model_rwlock_release(struct task *self)
{
    OPEN(0, OBJECT_RWLOCK);
    bool writes = object->state == (RWLOCK_WRITER | task_id(self));
    if (!writes && (object->state == 0 || (object->state & RWLOCK_WRITER)))
        step_fail(VERDICT_MISUSE);
    label_release(self, place, writes ? PART_MAIN : PART_BACK);
    object->state = writes ? 0 : object->state - 1;
    admit_waiters(object, place);
    return 0;
}

long model_barrier_wait(struct task *self)
{
    OPEN(0, OBJECT_BARRIER);
    if (object->setting < 1 || object->setting > INT_MAX)
        return -EINVAL;
    if (queue_length(place) + 1 < (int)object->setting)
        return queue_wait(self, place, DEADLINE_NEVER);
    queue_wake_all(place, 0);
    return 1;
}

long model_address_wait(struct task *self)
{
    struct spot spot;
    if (self->arguments[0] % sizeof(uint32_t) != 0 || !mappings_find(self->arguments[0], &spot))
        return -EFAULT;
    if (*(const uint32_t *)spot.byte != (uint32_t)self->arguments[1])
        return -EAGAIN;
    return queue_wait(self, spot.place, self->arguments[2]);
}

long model_address_wake(struct task *self)
{
    struct spot spot;
    int woken = 0;
    if (!mappings_find(self->arguments[0], &spot))
        return -EFAULT;
    for (struct task *waiter;
         woken < (int)self->arguments[1] && (waiter = queue_at(spot.place, 0)) != NULL; woken++)
        queue_wake(waiter, 0);
    return woken;
}
