/* Wrong on purpose: both sides wait on one condition variable. A signal that was meant for a
 * consumer can wake a producer, who goes back to sleep, and then everyone sleeps. */
#include "buffer.h"

static pthread_mutex_t *mutex;  /* guards the buffer and the count */
static pthread_cond_t *changed; /* the fault: this needs a broadcast, or one for each side */
static int *count;              /* items in the buffer */

static void producer(void)
{
    int item;
    while (produce(&item)) {
        pthread_mutex_lock(mutex);
        while (*count == slots)
            pthread_cond_wait(changed, mutex);
        put(item);
        ++*count;
        linger();
        pthread_cond_signal(changed);
        pthread_mutex_unlock(mutex);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        pthread_mutex_lock(mutex);
        while (*count == 0)
            pthread_cond_wait(changed, mutex);
        int item = take();
        --*count;
        linger();
        pthread_cond_signal(changed);
        pthread_mutex_unlock(mutex);
        consume(item);
    }
}

void with_one_condvar(void)
{
    mutex = new_mutex();
    changed = new_condvar();
    count = new_shared(sizeof *count);
    run_buffer(producer, consumer);
}
