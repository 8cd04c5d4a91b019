/* The readers-writers lock. README.md has the rules, and rw.h the contract of each function. */
#include "rw.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <stdlib.h>

/* Lab readers-writers: begin. Define struct rw, and any helpers, here. */
struct rw {
    sem_t turnstile; /* everyone queues here, and keeps it until inside */
    sem_t room;      /* held by a writer, or by all the readers together */

    pthread_mutex_t lock; /* guards `readers` */
    int readers;
};
/* Lab readers-writers: end. */

struct rw *rw_create(void)
{
    /* Lab readers-writers: begin. Allocate a lock, and set up every field. */
    struct rw *rw = malloc(sizeof *rw);
    if (rw == NULL)
        abort();
    sem_init(&rw->turnstile, 0, 1);
    sem_init(&rw->room, 0, 1);
    pthread_mutex_init(&rw->lock, NULL);
    rw->readers = 0;
    return rw;
    /* Lab readers-writers: end. */
}

void rw_begin_read(struct rw *rw)
{
    /* Lab readers-writers: begin. Join the other readers, but mind a writer who waits. */
    sem_wait(&rw->turnstile);
    pthread_mutex_lock(&rw->lock);
    if (++rw->readers == 1)
        sem_wait(&rw->room);
    pthread_mutex_unlock(&rw->lock);
    sem_post(&rw->turnstile);
    /* Lab readers-writers: end. */
}

void rw_end_read(struct rw *rw)
{
    /* Lab readers-writers: begin. The first reader in need not be the last one out. */
    pthread_mutex_lock(&rw->lock);
    if (--rw->readers == 0)
        sem_post(&rw->room);
    pthread_mutex_unlock(&rw->lock);
    /* Lab readers-writers: end. */
}

void rw_begin_write(struct rw *rw)
{
    /* Lab readers-writers: begin. Wait until nobody else is inside. */
    sem_wait(&rw->turnstile);
    sem_wait(&rw->room);
    sem_post(&rw->turnstile);
    /* Lab readers-writers: end. */
}

void rw_end_write(struct rw *rw)
{
    /* Lab readers-writers: begin. Readers and writers may both be waiting. */
    sem_post(&rw->room);
    /* Lab readers-writers: end. */
}

void rw_destroy(struct rw *rw)
{
    /* Lab readers-writers: begin. Give back what rw_create took. */
    sem_destroy(&rw->turnstile);
    sem_destroy(&rw->room);
    pthread_mutex_destroy(&rw->lock);
    free(rw);
    /* Lab readers-writers: end. */
}
