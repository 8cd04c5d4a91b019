/* Monitors for programs. */
#include "posix/object.h"

#include <baton/monitor.h>

/* For reports: the caller is inside again, unless the call failed. */
static int inside(baton_monitor_t *monitor, long result, uint32_t site)
{
    if (result >= 0 && !__baton_program.proving)
        object_note_taken(object_of(monitor), site);
    return error_of(result);
}

/* A fork changes the id of the thread that calls it, which may be inside a private monitor. */
static baton_monitor_t *adopted(baton_monitor_t *monitor)
{
    uint32_t occupant = object_state(object_of(monitor)), heir = __baton_heir_of(occupant);
    if (heir && !system_call(SYS_object_is_shared, monitor))
        __sync_bool_compare_and_swap(&object_of(monitor)->state, occupant, heir);
    return monitor;
}

static long signal_condition(baton_monitor_t *monitor, baton_condition_t *condition,
                             enum monitor_discipline how)
{
    return system_call(SYS_monitor_signal, adopted(monitor), condition, how);
}

int baton_monitor_init(baton_monitor_t *monitor)
{
    return __baton_object_init(object_of(monitor), 0, 0);
}

int baton_monitor_destroy(baton_monitor_t *monitor)
{
    return __baton_object_destroy_lock(object_of(monitor));
}

int baton_monitor_enter(baton_monitor_t *monitor)
{
    return inside(monitor, system_call(SYS_monitor_enter, adopted(monitor)), CALL_SITE);
}

int baton_monitor_leave(baton_monitor_t *monitor)
{
    return error_of(system_call(SYS_monitor_leave, adopted(monitor)));
}

int baton_monitor_wait(baton_monitor_t *monitor, baton_condition_t *condition)
{
    return inside(monitor, system_call(SYS_monitor_wait, adopted(monitor), condition, 0),
                  CALL_SITE);
}

int baton_monitor_wait_priority(baton_monitor_t *monitor, baton_condition_t *condition, int number)
{
    return inside(monitor, system_call(SYS_monitor_wait, adopted(monitor), condition, number),
                  CALL_SITE);
}

int baton_monitor_signal_and_wait(baton_monitor_t *monitor, baton_condition_t *condition)
{
    return inside(monitor, signal_condition(monitor, condition, MONITOR_SIGNAL_AND_WAIT),
                  CALL_SITE);
}

int baton_monitor_signal_and_continue(baton_monitor_t *monitor, baton_condition_t *condition)
{
    return error_of(signal_condition(monitor, condition, MONITOR_SIGNAL_AND_CONTINUE));
}

int baton_monitor_signal_and_leave(baton_monitor_t *monitor, baton_condition_t *condition)
{
    return error_of(signal_condition(monitor, condition, MONITOR_SIGNAL_AND_LEAVE));
}

int baton_monitor_broadcast(baton_monitor_t *monitor, baton_condition_t *condition)
{
    return error_of(signal_condition(monitor, condition, MONITOR_BROADCAST));
}
