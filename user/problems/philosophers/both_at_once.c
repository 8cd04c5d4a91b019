/* A philosopher takes both chopsticks in one step, or waits with neither. Nobody holds one while
 * waiting for another, so there is no deadlock. */
#include "table.h"

#include <baton/semaphore_set.h>

static baton_semaphore_set_t *chopsticks;

static void philosopher(void)
{
    const int both[] = {me, (me + 1) % philosophers};

    while (think()) {
        baton_semaphore_set_wait_all(chopsticks, both, 2);
        eat();
        baton_semaphore_set_signal_all(chopsticks, both, 2);
    }
}

void both_at_once(void)
{
    int ones[BATON_SEMAPHORE_SET_MAX];
    for (int i = 0; i < philosophers; i++)
        ones[i] = 1;
    chopsticks = new_shared(sizeof *chopsticks);
    baton_semaphore_set_init(chopsticks, philosophers, ones);
    run_table(philosopher);
}
