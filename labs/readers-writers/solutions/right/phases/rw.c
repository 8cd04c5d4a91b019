/* Readers and writers take turns: a writer who leaves lets in all the readers who wait. */
#include "rw.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

struct rw {
    pthread_mutex_t lock;
    pthread_cond_t may_read, may_write;
    int readers, waiting_readers, waiting_writers;
    bool is_writing;
    long writes_ended;
};

struct rw *rw_create(void)
{
    struct rw *rw = calloc(1, sizeof *rw);
    pthread_mutex_init(&rw->lock, NULL);
    pthread_cond_init(&rw->may_read, NULL);
    pthread_cond_init(&rw->may_write, NULL);
    return rw;
}

void rw_begin_read(struct rw *rw)
{
    pthread_mutex_lock(&rw->lock);
    if (rw->is_writing || rw->waiting_writers > 0) {
        long seen = rw->writes_ended;
        rw->waiting_readers++;
        while (rw->writes_ended == seen)
            pthread_cond_wait(&rw->may_read, &rw->lock);
    } else {
        rw->readers++;
    }
    pthread_mutex_unlock(&rw->lock);
}

void rw_end_read(struct rw *rw)
{
    pthread_mutex_lock(&rw->lock);
    if (--rw->readers == 0)
        pthread_cond_signal(&rw->may_write);
    pthread_mutex_unlock(&rw->lock);
}

void rw_begin_write(struct rw *rw)
{
    pthread_mutex_lock(&rw->lock);
    rw->waiting_writers++;
    while (rw->is_writing || rw->readers > 0)
        pthread_cond_wait(&rw->may_write, &rw->lock);
    rw->waiting_writers--;
    rw->is_writing = true;
    pthread_mutex_unlock(&rw->lock);
}

void rw_end_write(struct rw *rw)
{
    pthread_mutex_lock(&rw->lock);
    rw->is_writing = false;
    rw->writes_ended++;
    rw->readers = rw->waiting_readers;
    rw->waiting_readers = 0;
    if (rw->readers > 0)
        pthread_cond_broadcast(&rw->may_read);
    else
        pthread_cond_signal(&rw->may_write);
    pthread_mutex_unlock(&rw->lock);
}

void rw_destroy(struct rw *rw)
{
    free(rw);
}
