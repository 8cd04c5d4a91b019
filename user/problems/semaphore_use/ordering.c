/* Step 2 must follow step 1. A semaphore that starts at 0 holds it back, and remembers the signal
 * if step 1 is done first. */
#include "uses.h"

static sem_t *synch;

static void step_1(void)
{
    while (wants_to_enter()) {
        critical_section();
        sem_post(synch);
    }
}

static void step_2(void)
{
    while (wants_to_enter()) {
        sem_wait(synch);
        critical_section();
    }
}

void ordering(void)
{
    synch = new_semaphore(0);
    observer_require_order(observer, 0, 1);
    start_process("step 1", step_1);
    start_process("step 2", step_2);
}
