/* A signal-and-wait monitor from semaphores. A signaller steps aside onto `next`, and whoever
 * leaves the monitor lets such a one back in before any newcomer. */
#include "workloads.h"

struct condition {
    sem_t queue;
    int count; /* how many wait */
};

static sem_t *mutex;    /* newcomers wait here */
static sem_t *next;     /* signallers wait here: the urgent queue */
static int *next_count; /* how many do */

static void enter(void)
{
    sem_wait(mutex);
}

static void leave(void)
{
    sem_post(*next_count > 0 ? next : mutex);
}

static void condition_wait(struct condition *condition)
{
    condition->count++;
    leave();
    sem_wait(&condition->queue);
    condition->count--;
}

static void condition_signal(struct condition *condition)
{
    if (condition->count > 0) {
        ++*next_count;
        sem_post(&condition->queue);
        sem_wait(next);
        --*next_count;
    }
}

/* The monitor in use. Nobody gets in between a signal and its waiter, so `if` is enough. */

static struct condition *emptied, *filled;

static void put(long item)
{
    enter();
    if (box_is_full())
        condition_wait(emptied);
    fill_box(item);
    condition_signal(filled);
    leave();
}

static long take(void)
{
    enter();
    if (!box_is_full())
        condition_wait(filled);
    long item = empty_box();
    condition_signal(emptied);
    leave();
    return item;
}

static struct condition *new_condition(void)
{
    struct condition *condition = new_shared(sizeof *condition);
    sem_init(&condition->queue, true, 0);
    return condition;
}

void monitor_from_semaphores(void)
{
    mutex = new_semaphore(1);
    next = new_semaphore(0);
    next_count = new_shared(sizeof *next_count);
    emptied = new_condition();
    filled = new_condition();
    run_box(put, take);
}
