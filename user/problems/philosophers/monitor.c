/* A monitor keeps each philosopher's state, and lets a hungry one eat when neither neighbour does.
 * There is no deadlock, but two neighbours who eat by turns can starve the one between them. */
#include "table.h"

#include <baton/monitor.h>

static baton_monitor_t *monitor;
static enum { THINKING, HUNGRY, EATING } * state;
static baton_condition_t *self;

static int left_of(int i)
{
    return (i + philosophers - 1) % philosophers;
}

static int right_of(int i)
{
    return (i + 1) % philosophers;
}

static void test(int i)
{
    if (state[i] == HUNGRY && state[left_of(i)] != EATING && state[right_of(i)] != EATING) {
        state[i] = EATING;
        baton_monitor_signal_and_wait(monitor, &self[i]);
    }
}

static void pick_up(int i)
{
    baton_monitor_enter(monitor);
    state[i] = HUNGRY;
    test(i);
    if (state[i] != EATING)
        baton_monitor_wait(monitor, &self[i]);
    baton_monitor_leave(monitor);
}

static void put_down(int i)
{
    baton_monitor_enter(monitor);
    state[i] = THINKING;
    test(left_of(i));
    test(right_of(i));
    baton_monitor_leave(monitor);
}

static void philosopher(void)
{
    while (think()) {
        pick_up(me);
        eat();
        put_down(me);
    }
}

void with_monitor(void)
{
    monitor = new_shared(sizeof *monitor);
    state = new_shared(philosophers * sizeof *state);
    self = new_shared(philosophers * sizeof *self);
    run_table(philosopher);
}

/* Wrong on purpose: the same code, held to a rule that it cannot keep. */
void starved(void)
{
    forbid_starvation();
    with_monitor();
}
