/* Wrong on purpose: each side takes the mutex before it waits for a slot. One that has to wait
 * keeps the mutex, and so shuts out the only processes that could wake it. */
#include "buffer.h"

static sem_t *mutex; /* guards the buffer */
static sem_t *empty; /* counts the empty slots */
static sem_t *full;  /* counts the full slots */

static void producer(void)
{
    int item;
    while (produce(&item)) {
        sem_wait(mutex);
        sem_wait(empty); /* the fault: this belongs first */
        put(item);
        sem_post(mutex);
        sem_post(full);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        sem_wait(mutex);
        sem_wait(full); /* and so does this */
        int item = take();
        sem_post(mutex);
        sem_post(empty);
        consume(item);
    }
}

void with_swapped_waits(void)
{
    mutex = new_semaphore(1);
    empty = new_semaphore(slots);
    full = new_semaphore(0);
    run_buffer(producer, consumer);
}
