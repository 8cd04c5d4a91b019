/* A program's monitors. */
#include "ipc/object.h"
#include "proc/fault.h"

static void import(struct kernel_object *object, uint32_t state)
{
    monitor_init(&object->monitor, PROGRAMS_OWN);
    object->monitor.occupant = (int)state;
}

static uint32_t export(const struct kernel_object *object)
{
    return object->monitor.occupant;
}

static int count_waiters(const struct kernel_object *object)
{
    const struct monitor *monitor = &object->monitor;
    return monitor->entry.length + monitor->urgent.length + monitor->conditions.length;
}

const struct object_type monitor_type = {.greatest_setting = UINT32_MAX,
                                         .import = import,
                                         .export = export,
                                         .count_waiters = count_waiters};

static long open_from_inside(user_address monitor, struct kernel_object **object)
{
    long error = object_open(monitor, OBJECT_MONITOR, object);
    if (error < 0 || monitor_held_by_me(&(*object)->monitor))
        return error;
    fault_warn(MISUSE_NOT_HELD, monitor);
    return -EPERM;
}

/* A wait inside a monitor has a place to keep, so a signal handler waits until it is over. */
static struct wait_limit limit_inside(const struct kernel_object *monitor)
{
    struct wait_limit limit = limit_on(monitor, user_limit(DEADLINE_NEVER));
    limit.flags &= ~WAIT_INTERRUPTIBLE;
    return limit;
}

long sys_monitor_enter(user_address monitor)
{
    struct kernel_object *object;
    long error = object_open(monitor, OBJECT_MONITOR, &object);
    if (error < 0)
        return error;
    if (monitor_held_by_me(&object->monitor))
        return -EDEADLK;
    return wait_error(
        monitor_enter(&object->monitor, limit_on(object, user_limit(DEADLINE_NEVER))));
}

long sys_monitor_leave(user_address monitor)
{
    struct kernel_object *object;
    long error = open_from_inside(monitor, &object);
    if (error == 0)
        monitor_leave(&object->monitor);
    return error;
}

long sys_monitor_wait(user_address monitor, user_address condition, int rank)
{
    struct kernel_object *object;
    long error = open_from_inside(monitor, &object);
    if (error < 0)
        return error;
    return wait_error(
        monitor_wait(&object->monitor, (long)(condition - monitor), rank, limit_inside(object)));
}

long sys_monitor_signal(user_address monitor, user_address condition, int how)
{
    struct kernel_object *object;
    if (how < MONITOR_SIGNAL_AND_WAIT || how > MONITOR_BROADCAST)
        return -EINVAL;
    long error = open_from_inside(monitor, &object);
    if (error < 0)
        return error;
    return wait_error(
        monitor_signal(&object->monitor, (long)(condition - monitor), how, limit_inside(object)));
}
