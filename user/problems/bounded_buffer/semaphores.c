/* The bounded buffer with three semaphores. Each side waits for a slot before it takes the mutex,
 * so nobody sleeps while holding it. */
#include "buffer.h"

static sem_t *mutex; /* guards the buffer */
static sem_t *empty; /* counts the empty slots */
static sem_t *full;  /* counts the full slots */

static void producer(void)
{
    int item;
    while (produce(&item)) {
        sem_wait(empty);
        sem_wait(mutex);
        put(item);
        sem_post(mutex);
        sem_post(full);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        sem_wait(full);
        sem_wait(mutex);
        int item = take();
        sem_post(mutex);
        sem_post(empty);
        consume(item);
    }
}

void with_semaphores(void)
{
    mutex = new_semaphore(1);
    empty = new_semaphore(slots);
    full = new_semaphore(0);
    run_buffer(producer, consumer);
}
