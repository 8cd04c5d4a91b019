/* The bounded buffer as Hoare's monitor. A signal hands the monitor straight to the waiter, so
 * what it waited for is still true, and `if` is enough. */
#include "buffer.h"

#include <baton/monitor.h>

static struct {
    baton_monitor_t monitor;
    baton_condition_t not_full, not_empty;
    int count;
} * shared;

static void producer(void)
{
    int item;
    while (produce(&item)) {
        baton_monitor_enter(&shared->monitor);
        if (shared->count == slots)
            baton_monitor_wait(&shared->monitor, &shared->not_full);
        put(item);
        shared->count++;
        baton_monitor_signal_and_wait(&shared->monitor, &shared->not_empty);
        baton_monitor_leave(&shared->monitor);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        baton_monitor_enter(&shared->monitor);
        if (shared->count == 0)
            baton_monitor_wait(&shared->monitor, &shared->not_empty);
        int item = take();
        shared->count--;
        baton_monitor_signal_and_wait(&shared->monitor, &shared->not_full);
        baton_monitor_leave(&shared->monitor);
        consume(item);
    }
}

void with_monitor(void)
{
    shared = new_shared(sizeof *shared);
    run_buffer(producer, consumer);
}
