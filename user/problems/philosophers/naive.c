/* Wrong on purpose: everyone picks up the left chopstick first. If all do so at the same time,
 * each waits for ever for the one on the right. */
#include "table.h"

static sem_t *chopstick;

static void philosopher(void)
{
    int left = me, right = (me + 1) % philosophers;

    while (think()) {
        sem_wait(&chopstick[left]);
        holding(left);
        hesitate();
        sem_wait(&chopstick[right]);
        eat();
        sem_post(&chopstick[left]);
        sem_post(&chopstick[right]);
    }
}

void naive(void)
{
    chopstick = new_semaphores(philosophers, 1);
    run_table(philosopher);
}
