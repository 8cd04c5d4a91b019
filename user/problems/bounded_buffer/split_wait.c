/* Wrong on purpose: a waiter unlocks the mutex and then waits, in two steps. A signal that comes
 * between the two finds no waiter and is lost. This is why a real wait takes the mutex along. */
#include "buffer.h"

static pthread_mutex_t *mutex; /* guards the buffer and the count */
static pthread_cond_t *not_full, *not_empty;
static int *count; /* items in the buffer */

/* POSIX has no wait without a mutex, so this one brings a mutex that guards nothing. */
static pthread_mutex_t *spare;

static void wait_for_signal(pthread_cond_t *condition)
{
    pass_time(10);
    pthread_mutex_lock(spare);
    pthread_cond_wait(condition, spare);
    pthread_mutex_unlock(spare);
}

static void producer(void)
{
    int item;
    while (produce(&item)) {
        pthread_mutex_lock(mutex);
        while (*count == slots) {
            pthread_mutex_unlock(mutex);
            wait_for_signal(not_full);
            pthread_mutex_lock(mutex);
        }
        put(item);
        ++*count;
        pthread_cond_signal(not_empty);
        pthread_mutex_unlock(mutex);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        pthread_mutex_lock(mutex);
        while (*count == 0) {
            pthread_mutex_unlock(mutex);
            wait_for_signal(not_empty);
            pthread_mutex_lock(mutex);
        }
        int item = take();
        --*count;
        pthread_cond_signal(not_full);
        pthread_mutex_unlock(mutex);
        consume(item);
    }
}

void with_split_wait(void)
{
    mutex = new_mutex();
    spare = new_mutex();
    not_full = new_condvar();
    not_empty = new_condvar();
    count = new_shared(sizeof *count);
    run_buffer(producer, consumer);
}
