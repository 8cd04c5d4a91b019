/* A wait with a priority number: a signal wakes the waiter with the lowest. Short requests get
 * quick service, and a long one can starve. Nothing makes a process keep to its plan, or even call
 * `acquire` first: a monitor guards only what is inside it. */
#include "resource.h"

#include <baton/monitor.h>

static struct {
    baton_monitor_t monitor;
    baton_condition_t released;
    bool busy;
} * allocator;

static void acquire(int time)
{
    baton_monitor_enter(&allocator->monitor);
    if (allocator->busy) {
        queued(time);
        baton_monitor_wait_priority(&allocator->monitor, &allocator->released, time);
    }
    allocator->busy = true;
    granted(time);
    baton_monitor_leave(&allocator->monitor);
}

static void release(void)
{
    baton_monitor_enter(&allocator->monitor);
    allocator->busy = false;
    baton_monitor_signal_and_leave(&allocator->monitor, &allocator->released);
}

void shortest_first(void)
{
    allocator = new_shared(sizeof *allocator);
    run_users(acquire, release);
}
