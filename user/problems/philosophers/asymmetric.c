/* Odd philosophers pick up the left chopstick first, and even ones the right. A circle of waiting
 * would need all of them to reach the same way, so there is no deadlock. */
#include "table.h"

static sem_t *chopstick;

static void philosopher(void)
{
    int left = me, right = (me + 1) % philosophers;
    int first = me % 2 == 1 ? left : right;
    int second = me % 2 == 1 ? right : left;

    while (think()) {
        sem_wait(&chopstick[first]);
        holding(first);
        sem_wait(&chopstick[second]);
        eat();
        sem_post(&chopstick[first]);
        sem_post(&chopstick[second]);
    }
}

void asymmetric(void)
{
    chopstick = new_semaphores(philosophers, 1);
    run_table(philosopher);
}
