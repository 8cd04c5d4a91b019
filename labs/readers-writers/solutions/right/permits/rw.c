/* A reader takes one permit, and a writer collects them all. */
#include "rw.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

struct rw {
    pthread_mutex_t queue;
    sem_t permits;
};

struct rw *rw_create(void)
{
    struct rw *rw = malloc(sizeof *rw);
    pthread_mutex_init(&rw->queue, NULL);
    sem_init(&rw->permits, 0, RW_THREAD_LIMIT);
    return rw;
}

static void take(struct rw *rw, int count)
{
    pthread_mutex_lock(&rw->queue);
    for (int i = 0; i < count; i++)
        sem_wait(&rw->permits);
    pthread_mutex_unlock(&rw->queue);
}

void rw_begin_read(struct rw *rw)
{
    take(rw, 1);
}

void rw_end_read(struct rw *rw)
{
    sem_post(&rw->permits);
}

void rw_begin_write(struct rw *rw)
{
    take(rw, RW_THREAD_LIMIT);
}

void rw_end_write(struct rw *rw)
{
    for (int i = 0; i < RW_THREAD_LIMIT; i++)
        sem_post(&rw->permits);
}

void rw_destroy(struct rw *rw)
{
    free(rw);
}
