/* A counting semaphore from two binary semaphores and an integer.
 *
 * A signal that wakes a waiter does not release `mutex`: it passes it to the waiter, like a baton.
 * Otherwise two signals could come before any waiter had moved, and `delay` would forget one. */
#include "workloads.h"

#include <baton/semaphore.h>

static struct {
    sem_t mutex; /* guards count */
    sem_t delay; /* waiters sleep here */
    int count;   /* -n while n wait */
} * semaphore;

static void counting_wait(void)
{
    sem_wait(&semaphore->mutex);
    if (--semaphore->count < 0) {
        sem_post(&semaphore->mutex);
        sem_wait(&semaphore->delay);
    }
    sem_post(&semaphore->mutex);
}

static void counting_signal(void)
{
    sem_wait(&semaphore->mutex);
    if (++semaphore->count <= 0)
        sem_post(&semaphore->delay);
    else
        sem_post(&semaphore->mutex);
}

void counting_from_binary(void)
{
    semaphore = new_shared(sizeof *semaphore);
    baton_semaphore_init_binary(&semaphore->mutex, 1);
    baton_semaphore_init_binary(&semaphore->delay, 0);
    semaphore->count = permits;
    run_pool(counting_wait, counting_signal);
}
