/* Wrong on purpose: one who cannot have the right chopstick puts the left one back and tries
 * again. There is no deadlock, but the neighbours can be quicker every time. */
#include "table.h"

static sem_t *chopstick;

static void philosopher(void)
{
    int left = me, right = (me + 1) % philosophers;

    while (think()) {
        sem_wait(&chopstick[left]);
        while (sem_trywait(&chopstick[right]) != 0) {
            sem_post(&chopstick[left]);
            back_off();
            sem_wait(&chopstick[left]);
        }
        eat();
        sem_post(&chopstick[left]);
        sem_post(&chopstick[right]);
    }
}

void polite(void)
{
    chopstick = new_semaphores(philosophers, 1);
    forbid_starvation();
    run_table(philosopher);
}
