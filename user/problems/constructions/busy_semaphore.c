/* The semaphore as first defined: wait until the value is positive, then take one. The test and
 * the decrement must be one step, so a compare-and-swap makes sure that nobody came between.
 * There is no queue, so the value never goes below 0, and a waiter may be overtaken for ever. */
#include "workloads.h"

#include <baton/atomic.h>

static int *value;

static void busy_wait(void)
{
    for (;;) {
        int seen = baton_load(value);
        if (seen > 0 && baton_compare_and_swap(value, seen, seen - 1) == seen)
            return;
        observe_retry(observer, me);
    }
}

static void busy_signal(void)
{
    baton_fetch_and_add(value, 1);
}

void busy_semaphore(void)
{
    value = new_shared(sizeof *value);
    *value = permits;
    run_pool(busy_wait, busy_signal);
}
