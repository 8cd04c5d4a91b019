/* An MVar is a box that is full or empty: `put` waits until it is empty, and `take` until it is
 * full. The two semaphores have one permit between them, so they also serve as the lock. */
#include "workloads.h"

static sem_t *empty, *full;

static void put(long item)
{
    sem_wait(empty);
    fill_box(item);
    sem_post(full);
}

static long take(void)
{
    sem_wait(full);
    long item = empty_box();
    sem_post(empty);
    return item;
}

void mvar(void)
{
    empty = new_semaphore(1);
    full = new_semaphore(0);
    run_box(put, take);
}
