/* System calls on monitors and event flags. */
#include "proc/fault.h"
#include "syscall/object_limit.h"
#include "syscall/syscall.h"

static long open_from_inside(user_address monitor, struct attachment **attached)
{
    long error = attachment_open(monitor, OBJECT_MONITOR, attached);
    if (error < 0 || monitor_held_by_me(&(*attached)->monitor))
        return error;
    fault_warn(MISUSE_NOT_HELD, monitor);
    return -EPERM;
}

/* A wait inside a monitor has a place to keep, so a signal handler waits until it is over. */
static struct wait_limit limit_inside(const struct attachment *monitor)
{
    struct wait_limit limit = limit_on(monitor, user_limit(DEADLINE_NEVER));
    limit.flags &= ~WAIT_INTERRUPTIBLE;
    return limit;
}

long sys_monitor_enter(user_address monitor)
{
    struct attachment *attached;
    long error = attachment_open(monitor, OBJECT_MONITOR, &attached);
    if (error < 0)
        return error;
    if (monitor_held_by_me(&attached->monitor))
        return -EDEADLK;
    return wait_error(
        monitor_enter(&attached->monitor, limit_on(attached, user_limit(DEADLINE_NEVER))));
}

long sys_monitor_leave(user_address monitor)
{
    struct attachment *attached;
    long error = open_from_inside(monitor, &attached);
    if (error == 0)
        monitor_leave(&attached->monitor);
    return error;
}

long sys_monitor_wait(user_address monitor, user_address condition, int rank)
{
    struct attachment *attached;
    long error = open_from_inside(monitor, &attached);
    if (error < 0)
        return error;
    return wait_error(monitor_wait(&attached->monitor, (long)(condition - monitor), rank,
                                   limit_inside(attached)));
}

long sys_monitor_signal(user_address monitor, user_address condition, int how)
{
    struct attachment *attached;
    if (how < MONITOR_SIGNAL_AND_WAIT || how > MONITOR_BROADCAST)
        return -EINVAL;
    long error = open_from_inside(monitor, &attached);
    if (error < 0)
        return error;
    return wait_error(monitor_signal(&attached->monitor, (long)(condition - monitor), how,
                                     limit_inside(attached)));
}

/* The top bit of the state is not a flag. */
static long open_flags(user_address flags, unsigned used, struct attachment **attached)
{
    return used & OBJECT_ATTACHED ? -EINVAL : attachment_open(flags, OBJECT_EVENT_FLAGS, attached);
}

long sys_flags_wait(user_address flags, unsigned wanted, int options, uint64_t deadline)
{
    struct attachment *attached;
    struct wait_limit limit;
    unsigned seen;
    if (wanted == 0 || (options & ~(EVENT_FLAGS_ALL | EVENT_FLAGS_CONSUME)))
        return -EINVAL;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = open_flags(flags, wanted, &attached);
    if (error < 0)
        return error;
    error = wait_error(
        event_flags_wait(&attached->flags, wanted, options, &seen, limit_on(attached, limit)));
    return error < 0 ? error : seen;
}

long sys_flags_change(user_address flags, unsigned set, unsigned clear)
{
    struct attachment *attached;
    long error = open_flags(flags, set, &attached);
    return error < 0 ? error : event_flags_change(&attached->flags, set, clear);
}

long sys_flags_set_at(user_address flags, unsigned set, uint64_t time)
{
    struct attachment *attached;
    long error = open_flags(flags, set, &attached);
    if (error == 0 && !attachment_make_linger(attached))
        error = -ENOMEM;
    if (error == 0)
        event_flags_set_at(&attached->flags, set, time);
    return error;
}
