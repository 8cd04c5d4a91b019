/* Wrong on purpose: each wait is under an `if`. A signal only makes the waiter ready, so another
 * process can get to the buffer first and use up the slot or the item. */
#include "buffer.h"

static pthread_mutex_t *mutex; /* guards the buffer and the count */
static pthread_cond_t *not_full, *not_empty;
static int *count; /* items in the buffer */

static void producer(void)
{
    int item;
    while (produce(&item)) {
        pthread_mutex_lock(mutex);
        if (*count == slots) /* the fault: this needs `while` */
            pthread_cond_wait(not_full, mutex);
        put(item);
        ++*count;
        linger();
        pthread_cond_signal(not_empty);
        pthread_mutex_unlock(mutex);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        pthread_mutex_lock(mutex);
        if (*count == 0) /* and so does this */
            pthread_cond_wait(not_empty, mutex);
        int item = take();
        --*count;
        linger();
        pthread_cond_signal(not_full);
        pthread_mutex_unlock(mutex);
        consume(item);
    }
}

void with_if_wait(void)
{
    mutex = new_mutex();
    not_full = new_condvar();
    not_empty = new_condvar();
    count = new_shared(sizeof *count);
    run_buffer(producer, consumer);
}
