/* Everyone reaches left first, but only four of the five may sit down at once. Four cannot close
 * the circle, so one of them always gets both chopsticks. */
#include "table.h"

static sem_t *chopstick;
static sem_t *seats;

static void philosopher(void)
{
    int left = me, right = (me + 1) % philosophers;

    while (think()) {
        sem_wait(seats);
        sem_wait(&chopstick[left]);
        holding(left);
        sem_wait(&chopstick[right]);
        eat();
        sem_post(&chopstick[left]);
        sem_post(&chopstick[right]);
        sem_post(seats);
    }
}

void four_seats(void)
{
    chopstick = new_semaphores(philosophers, 1);
    seats = new_semaphore(philosophers - 1);
    run_table(philosopher);
}
