/* A signal-and-continue condition variable from semaphores.
 *
 * A waiter joins the queue before it lets go of the lock, and a semaphore remembers a signal, so
 * no wake-up is lost. Each sleeps on a semaphore of its own: if they shared one, a later waiter
 * could take the signal that was meant for an earlier one. */
#include "workloads.h"

struct condvar {
    int queue[OBSERVE_PARTICIPANT_LIMIT]; /* a ring of process numbers, guarded by the lock */
    int first;
    int count;
};

static sem_t *lock;
static sem_t *wake_up; /* one for each process */

static void condvar_wait(struct condvar *condvar)
{
    condvar->queue[(condvar->first + condvar->count++) % participants] = me;
    sem_post(lock);
    sem_wait(&wake_up[me]);
    sem_wait(lock);
}

static void condvar_signal(struct condvar *condvar)
{
    if (condvar->count > 0) {
        sem_post(&wake_up[condvar->queue[condvar->first]]);
        condvar->first = (condvar->first + 1) % participants;
        condvar->count--;
    }
}

/* The condition variable in use. Another may get the lock before the waiter, hence `while`. */

static struct condvar *emptied, *filled;

static void put(long item)
{
    sem_wait(lock);
    while (box_is_full())
        condvar_wait(emptied);
    fill_box(item);
    condvar_signal(filled);
    sem_post(lock);
}

static long take(void)
{
    sem_wait(lock);
    while (!box_is_full())
        condvar_wait(filled);
    long item = empty_box();
    condvar_signal(emptied);
    sem_post(lock);
    return item;
}

void condvar_from_semaphores(void)
{
    lock = new_semaphore(1);
    wake_up = new_semaphores(2 * pairs, 0);
    emptied = new_shared(sizeof *emptied);
    filled = new_shared(sizeof *filled);
    run_box(put, take);
}
