/* The bounded buffer with a mutex alone. Whoever cannot go on lets go of the mutex, yields and
 * looks again. That is correct, but it spends CPU time on waiting. */
#include "buffer.h"

#include <sched.h>

static pthread_mutex_t *mutex; /* guards the buffer and the count */
static int *count;             /* items in the buffer */

static void producer(void)
{
    int item;
    while (produce(&item)) {
        pthread_mutex_lock(mutex);
        while (*count == slots) {
            pthread_mutex_unlock(mutex);
            sched_yield();
            pthread_mutex_lock(mutex);
        }
        put(item);
        ++*count;
        pthread_mutex_unlock(mutex);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        pthread_mutex_lock(mutex);
        while (*count == 0) {
            pthread_mutex_unlock(mutex);
            sched_yield();
            pthread_mutex_lock(mutex);
        }
        int item = take();
        --*count;
        pthread_mutex_unlock(mutex);
        consume(item);
    }
}

void with_yield(void)
{
    mutex = new_mutex();
    count = new_shared(sizeof *count);
    run_buffer(producer, consumer);
}
